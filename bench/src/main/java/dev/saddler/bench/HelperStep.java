package dev.saddler.bench;

import dev.saddler.Energy;
import dev.saddler.Options;
import dev.saddler.Verify;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.search.HelpedSearch;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Prints the longest time that a step of a helped search takes outside both energies, for an alkane of 101 atoms and 50 earlier
 * answers. The first guess on the helper is no step. The energies are two networks of springs with a saddle at the alkane, or beside it.
 */
public final class HelperStep {
    private static final int CARBONS = 33;
    private static final int STORED = 50;
    private static final double RANGE = 3.2;

    private long inEnergies;
    private long lastStep;

    private HelperStep() {}

    public static void main(String[] arguments) {
        System.out.println(new HelperStep().longestStep() / 1e9);
    }

    private long longestStep() {
        Structure alkane = Alkane.of(CARBONS).structure();
        double[] x = alkane.positions();
        Energy costly = springs(x, 1, 1);
        Energy cheap = springs(x, 0.8, 1.02);
        List<Long> steps = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try (var system = AtomicSystem.of(
                alkane, atoms -> costly::evaluate, List.of(), atoms -> cheap::evaluate, warnings::add)) {
            var model = new CorrectedHelper(system.problem());
            var random = new SplittableRandom(0);
            for (int stored = 1; stored <= STORED; stored++) {
                double[] near = Vectors.sum(x, 0.02, Vectors.normal(x.length, random));
                model.observed().energy().evaluate(near, new double[x.length]);
                if (stored % (STORED / 2) == 0) {
                    model.refit(near, 0);
                }
            }
            Options options = Options.index(1)
                    .withTolerance(system.largestForce(0.01))
                    .withVerify(Verify.NONE)
                    .withListener((progress, point) -> {
                        long now = System.nanoTime() - inEnergies;
                        if (progress.iteration() > 0) {
                            steps.add(now - lastStep);
                        }
                        lastStep = now;
                        return true;
                    });
            new HelpedSearch(model, options).find(Vectors.sum(x, 0.03, Vectors.normal(x.length, random)));
        }
        if (!warnings.isEmpty()) {
            throw new IllegalStateException("the steps were not all helped: " + warnings);
        }
        return Collections.max(steps);
    }

    /** Σ k (r − s r₀)²/2 over the near pairs of a structure, with k = c/r₀³, and a negative k for its first pair. */
    private Energy springs(double[] rest, double stiffness, double stretch) {
        List<int[]> pairs = IntStream.range(0, rest.length / 3)
                .boxed()
                .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
                .filter(pair -> Vectors.norm(between(rest, pair)) < RANGE)
                .toList();
        return (x, gradient) -> {
            long began = System.nanoTime();
            double energy = 0;
            for (int[] pair : pairs) {
                double length = Vectors.norm(between(rest, pair));
                double k = (pair[0] == 1 ? -40 : 40) * stiffness / Math.pow(length, 3);
                double[] along = between(x, pair);
                double strain = Vectors.norm(along) - stretch * length;
                energy += k * strain * strain / 2;
                Vectors.scale(Vectors.normalize(along), k * strain);
                for (int c = 0; c < 3; c++) {
                    gradient[3 * pair[0] + c] += along[c];
                    gradient[3 * pair[1] + c] -= along[c];
                }
            }
            inEnergies += System.nanoTime() - began;
            return energy;
        };
    }

    private static double[] between(double[] x, int[] pair) {
        return IntStream.range(0, 3)
                .mapToDouble(c -> x[3 * pair[0] + c] - x[3 * pair[1] + c])
                .toArray();
    }
}
