package dev.saddler.bench.audit;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The error of a code that starts each SCF from the last density, and stops it at a threshold. The density belongs to a
 * geometry y that lags behind the atoms x, and adds the energy k/2 Σ (rᵢⱼ(x) − rᵢⱼ(y))² over near pairs. So short steps see
 * a smooth energy that is too stiff, with no net force. The sizes follow Quantum ESPRESSO's defaults on H + H₂.
 */
final class LaggingScf {
    /** In eV/Å², eV/Å and Å. */
    private static final double STIFFNESS = 3;

    private static final double THRESHOLD = 6e-3;
    private static final double NEAR = 3.3;

    private double[] lagging = {};

    /** Iterates at least once, and adds the error that is left to a gradient. */
    void addTo(double[] x, double[] gradient, SplittableRandom random) {
        lagging = lagging.length == 0 ? x.clone() : lagging;
        double[] error;
        do {
            double left = random.nextDouble(0.1, 0.6);
            Arrays.setAll(lagging, i -> x[i] + left * (lagging[i] - x[i]));
            error = error(x);
        } while (Arrays.stream(error).anyMatch(part -> Math.abs(part) > THRESHOLD));
        for (int i = 0; i < x.length; i++) {
            gradient[i] += error[i];
        }
    }

    private double[] error(double[] x) {
        double[] error = new double[x.length];
        for (int i = 0; i < x.length; i += 3) {
            for (int j = 0; j < i; j += 3) {
                double r = distance(x, i, j);
                for (int c = 0; c < 3 && r < NEAR; c++) {
                    double part = STIFFNESS * (r - distance(lagging, i, j)) * (x[i + c] - x[j + c]) / r;
                    error[i + c] += part;
                    error[j + c] -= part;
                }
            }
        }
        return error;
    }

    private static double distance(double[] x, int i, int j) {
        return Math.sqrt(
                Math.pow(x[i] - x[j], 2) + Math.pow(x[i + 1] - x[j + 1], 2) + Math.pow(x[i + 2] - x[j + 2], 2));
    }
}
