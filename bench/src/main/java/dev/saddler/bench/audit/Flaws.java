package dev.saddler.bench.audit;

import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Potential;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The flaws of a DFT code, added to a clean potential. Equal geometries get equal scatter.
 *
 * @param scatter the standard deviation of each force component, in eV/Å
 * @param drift the size of a force on every atom
 * @param ripple the largest force of an egg-box energy
 * @param decimals the printed digits
 * @param badCall the number of the one call that is badly converged, or 0
 * @param lags whether the answers depend on earlier calls, as those of a {@link LaggingScf} do
 */
record Flaws(String name, double scatter, double drift, double ripple, int decimals, int badCall, boolean lags) {
    private static final double[] DRIFT_DIRECTION = {0.6, -0.48, 0.64};
    private static final double GRID = 0.2;
    private static final double BAD_SCATTER = 0.05;
    private static final int ALL_DIGITS = Integer.MAX_VALUE;

    static Flaws scatter(double deviation) {
        return new Flaws(deviation == 0 ? "clean" : "scatter " + deviation, deviation, 0, 0, ALL_DIGITS, 0, false);
    }

    /** Three in eleven are clean. The others share the levels of scatter and the other flaws. */
    static Flaws random(SplittableRandom random) {
        return switch (random.nextInt(11)) {
            case 0 -> scatter(1e-4);
            case 1 -> scatter(3e-4);
            case 2 -> scatter(1e-3);
            case 3 -> scatter(3e-3);
            case 4 -> new Flaws("three decimals", 0, 0, 0, 3, 0, false);
            case 5 -> new Flaws("egg box, net force", 3e-4, 2e-3, 1e-3, 5, 0, false);
            case 6 -> new Flaws("one bad answer", 0, 0, 0, ALL_DIGITS, random.nextInt(2, 30), false);
            case 7 -> new Flaws("lagging SCF", 0, 0, 0, ALL_DIGITS, 0, true);
            default -> scatter(0);
        };
    }

    boolean clean() {
        return equals(scatter(0));
    }

    /** The potential as an outside program would serve it: costly, and without a Hessian. */
    Potential addTo(Potential potential) {
        return structure -> {
            Calculator clean = potential.bind(structure);
            return new Calculator() {
                private final LaggingScf scf = new LaggingScf();
                private int calls;

                @Override
                public double evaluate(double[] x, double[] gradient) {
                    double energy = clean.evaluate(x, gradient);
                    if (lags) {
                        scf.addTo(x, gradient, new SplittableRandom(calls));
                    }
                    return spoil(x, energy, gradient, ++calls == badCall);
                }

                @Override
                public void close() {
                    clean.close();
                }
            };
        };
    }

    private double spoil(double[] x, double cleanEnergy, double[] gradient, boolean bad) {
        var random = new SplittableRandom(Arrays.hashCode(x));
        double deviation = bad ? BAD_SCATTER : scatter;
        double wave = 2 * Math.PI / GRID;
        double energy = cleanEnergy + (bad ? BAD_SCATTER : 0.01 * scatter * random.nextGaussian());
        for (int i = 0; i < x.length; i++) {
            gradient[i] = printed(gradient[i]
                    + deviation * random.nextGaussian()
                    + drift * DRIFT_DIRECTION[i % 3]
                    + ripple * Math.cos(wave * x[i]));
            energy += ripple / wave * Math.sin(wave * x[i]);
        }
        return printed(energy);
    }

    private double printed(double value) {
        return decimals == ALL_DIGITS ? value : Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
    }
}
