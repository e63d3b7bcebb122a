package dev.saddler.bench.audit;

import dev.saddler.Energy;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.PhaseField;
import dev.saddler.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Searches on formulas and fields in random units, with default options. The judge works in units of order one. */
final class ScaledTrials {
    private static final double STEP = 1e-5;
    private static final double STATIONARY = 1e-3;

    private ScaledTrials() {}

    /** Σ (uᵢ² − 1)² + Σ cᵢⱼ uᵢ uⱼ in 2 to 6 variables. The energy and each variable have a unit from 10⁻¹² to 10¹². */
    static Trial formula(SplittableRandom random) {
        int n = random.nextInt(2, 7);
        double[] units = IntStream.range(0, n).mapToDouble(i -> unit(random)).toArray();
        double[][] couplings = new double[n][n];
        var text = new StringBuilder(unit(random) + "*(0");
        for (int i = 0; i < n; i++) {
            text.append(String.format(Locale.ROOT, "+((x%d/%s)^2-1)^2", i, units[i]));
            for (int j = 0; j < i; j++) {
                couplings[i][j] = random.nextDouble(-1, 1);
                couplings[j][i] = couplings[i][j];
                text.append(String.format(
                        Locale.ROOT, "+(%s)*(x%d/%s)*(x%d/%s)", couplings[i][j], i, units[i], j, units[j]));
            }
        }
        Energy plain = (u, gradient) -> {
            Arrays.setAll(
                    gradient,
                    i -> 4 * u[i] * (u[i] * u[i] - 1)
                            + IntStream.range(0, n)
                                    .mapToDouble(j -> couplings[i][j] * u[j])
                                    .sum());
            return 0;
        };
        double[] start =
                Arrays.stream(units).map(u -> u * random.nextDouble(-1.3, 1.3)).toArray();
        Result result = Saddler.find(Formula.parse(text + ")").problem(), start, Audit.randomOptions(random));
        double[] point = new double[n];
        Arrays.setAll(point, i -> result.point()[i] / units[i]);
        return Trial.of(
                "clean",
                result,
                DenseHessian.slope(plain, point, false) < STATIONARY,
                () -> DenseHessian.eigenvalues(plain, point, STEP, List.of()));
    }

    /** Allen-Cahn or Cahn-Hilliard on a line with Neumann ends. Its length and its energy density have random units. */
    static Trial field(SplittableRandom random) {
        int n = random.nextInt(24, 49);
        double length = unit(random);
        double density = unit(random);
        double kappa = random.nextDouble(0.08, 0.25);
        boolean conserved = random.nextBoolean();
        double mean = random.nextDouble(conserved ? 0.6 : 0.3);
        double scaledKappa = kappa * length * Math.sqrt(density);
        GinzburgLandau energy = (conserved
                        ? GinzburgLandau.cahnHilliard(scaledKappa, mean)
                        : GinzburgLandau.allenCahn(scaledKappa))
                .withBulk(Formula.parse(density + "*(phi^2-1)^2/4"));
        Grid grid = Grid.of(Boundary.NEUMANN, n).withSize(length);
        double[] waves = random.doubles(3, -0.7, 0.7).toArray();
        double[] start = grid.sample(r -> mean
                + IntStream.range(0, waves.length)
                        .mapToDouble(k -> waves[k] * Math.cos((k + 1) * Math.PI * r[0] / length))
                        .sum());
        Result result = Saddler.find(PhaseField.of(grid, energy).problem(), start, Audit.randomOptions(random));
        Energy plain = (phi, gradient) -> {
            Arrays.setAll(
                    gradient,
                    i -> phi[i] * (phi[i] * phi[i] - 1)
                            + Math.pow(kappa * n, 2)
                                    * (2 * phi[i] - phi[Math.max(0, i - 1)] - phi[Math.min(n - 1, i + 1)]));
            return 0;
        };
        double[] uniform = new double[n];
        Arrays.fill(uniform, 1);
        return Trial.of(
                "clean",
                result,
                DenseHessian.slope(plain, result.point(), conserved) < STATIONARY,
                () -> DenseHessian.eigenvalues(plain, result.point(), STEP, conserved ? List.of(uniform) : List.of()));
    }

    private static double unit(SplittableRandom random) {
        return Math.pow(10, random.nextInt(-12, 13));
    }
}
