package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Energy;
import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Structures and tables for tests, and derivatives by differences. */
final class Samples {
    /** Skewed, and shorter than twice the tests' cutoffs in every direction. */
    static final double[] TRICLINIC = {5.6, 0, 0, 1.7, 5.2, 0, -1.1, 1.4, 5.4};

    static final double CUTOFF = 5.5;
    private static final int POINTS = 400;

    private Samples() {}

    /** Eight atoms, Ni and Al in turn, around the corners of a cube in the triclinic cell; one lies cells away. */
    static Structure alloy(String periodic, long seed) {
        var random = new SplittableRandom(seed);
        double[] x = new double[24];
        for (int atom = 0; atom < 8; atom++) {
            for (int axis = 0; axis < 3; axis++) {
                double fraction = 0.5 * ((atom >> axis) & 1)
                        + 0.08 * random.nextDouble()
                        + (atom == 5 && periodic.charAt(axis) == 'T' ? 2 : 0);
                for (int c = 0; c < 3; c++) {
                    x[3 * atom + c] += fraction * TRICLINIC[3 * axis + c];
                }
            }
        }
        boolean[] flags = {periodic.charAt(0) == 'T', periodic.charAt(1) == 'T', periodic.charAt(2) == 'T'};
        return Structure.of(List.of("Ni", "Al", "Al", "Ni", "Ni", "Ni", "Al", "Ni"), x)
                .withCell(Cell.of(TRICLINIC, flags));
    }

    static Structure molecule(String symbols, double... positions) {
        return Structure.of(List.of(symbols.split(" ", -1)), positions);
    }

    /** The smooth functions of {@link #table}. Element 0 is Ni and 1 is Al. */
    static double embedding(int kind, double density) {
        return (1 + kind) * (0.05 * density * density - Math.sqrt(1 + density));
    }

    static double density(int from, int at, double r) {
        return (1 + from + 0.4 * at) * Math.pow(1 - r / CUTOFF, 4);
    }

    static double pair(int first, int second, double r) {
        return (2 + first + second) * Math.pow(1 - r / CUTOFF, 4) * (2.8 - r);
    }

    /** A setfl file for Ni and Al, with seven values a line. Only the Finnis-Sinclair form heeds where a density falls. */
    static String table(boolean sinclair, int points) {
        double step = CUTOFF / (points - 1);
        var text = new StringBuilder("first\n\nthird\n2 Ni Al\n" + points + " " + 2 * step + " " + points + " " + step
                + " " + CUTOFF + "\n");
        for (int from = 0; from < 2; from++) {
            int kind = from;
            text.append(from == 0 ? "28 58.69 3.52 fcc\n" : "13 26.98 4.05 fcc\n");
            append(text, points, m -> embedding(kind, 2 * step * m));
            for (int at : sinclair ? List.of(0, 1) : List.of(0)) {
                append(text, points, m -> density(kind, at, step * m));
            }
        }
        for (int sum = 0; sum < 3; sum++) {
            int kinds = sum;
            append(text, points, m -> step * m * pair(kinds, 0, step * m));
        }
        return text.toString();
    }

    static String table(boolean sinclair) {
        return table(sinclair, POINTS);
    }

    private static void append(StringBuilder text, int points, IntToDoubleFunction value) {
        for (int m = 0; m < points; m++) {
            text.append(value.applyAsDouble(m)).append(m % 7 == 6 || m == points - 1 ? '\n' : ' ');
        }
    }

    /** The distances from atom i to every image of atom j within the cutoff, by trying each cell. */
    static List<Double> distances(Structure structure, int i, int j, double cutoff) {
        double[] x = structure.positions();
        Cell cell = structure.cell().orElseThrow();
        List<Double> found = new ArrayList<>();
        int side = 13;
        for (int code = 0; code < side * side * side; code++) {
            double[] d = Vectors3.between(x, i, j);
            boolean exists = true;
            for (int axis = 0, rest = code; axis < 3; axis++, rest /= side) {
                int shift = rest % side - side / 2;
                exists &= shift == 0 || cell.periodic(axis);
                Vectors.add(d, shift, cell.vector(axis));
            }
            if (exists && Vectors.norm(d) > 0 && Vectors.norm(d) < cutoff) {
                found.add(Vectors.norm(d));
            }
        }
        return found;
    }

    static double energy(Potential potential, Structure structure) {
        return potential.bind(structure).evaluate(structure.positions(), new double[3 * structure.size()]);
    }

    /** Compares the gradient and the Hessian's product with central differences along random directions. */
    static void assertDerivatives(Potential potential, Structure structure) {
        // The first two atoms are frozen, and one coordinate of the third.
        boolean[] free = structure.free();
        Arrays.fill(free, 0, 7, false);
        for (Structure variant : List.of(structure, structure.withFree(free))) {
            try (AtomicSystem system = AtomicSystem.of(variant, potential)) {
                assertDerivatives(system.problem(), system.start());
            }
        }
    }

    private static void assertDerivatives(Problem problem, double[] x) {
        Energy calculator = problem.energy();
        double[] gradient = new double[x.length];
        calculator.evaluate(x, gradient);
        LinearMap hessian = problem.hessian().orElseThrow().at(x);
        var random = new SplittableRandom(1);
        double h = 1e-6;
        for (int trial = 0; trial < 3; trial++) {
            double[] v = Vectors.random(x.length, random);
            double[] ahead = new double[x.length];
            double[] behind = new double[x.length];
            double rise = calculator.evaluate(Vectors.sum(x, h, v), ahead)
                    - calculator.evaluate(Vectors.sum(x, -h, v), behind);
            assertThat(Vectors.dot(gradient, v)).isCloseTo(rise / (2 * h), within(1e-7));
            double[] product = new double[x.length];
            hessian.apply(v, product);
            assertThat(Vectors.norm(product)).isGreaterThan(0.1);
            assertThat(product).containsExactly(Vectors.scale(Vectors.sum(ahead, -1, behind), 0.5 / h), within(1e-5));
        }
    }
}
