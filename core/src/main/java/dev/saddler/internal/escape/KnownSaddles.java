package dev.saddler.internal.escape;

import dev.saddler.Problem;
import dev.saddler.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * The stationary points met around one minimum, each copy by itself, whether or not they lead out of it. Distances between
 * them are the largest change of any coordinate, as a share of that from the minimum, so they do not grow with a crystal.
 * Look-ups may run side by side while nothing is added.
 */
final class KnownSaddles {
    /** A climb within this distance of a saddle, and this share of its barrier, would converge to it. */
    private static final double NEAR = 0.15;

    private static final double NEAR_ENERGY = 0.1;

    /** The same for two converged points to be one. An outside calculator's are converged loosely. */
    private static final double SAME = 0.02;

    private static final double SAME_IF_COSTLY = 0.08;

    /** The coordinates of the longest straight molecule that is allowed for. */
    private static final int LONGEST_STRAIGHT = 60;

    private final double[] minimum;
    private final double floor;
    private final List<Entry> entries = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Entry(double[] x, double energy, double size, int family) {}

    KnownSaddles(Result minimum) {
        this.minimum = minimum.point();
        floor = minimum.energy();
    }

    void add(Problem problem, double[] point, double energy, int family) {
        addAligned(problem, aligned(problem, point, minimum), energy, family);
    }

    /** For a point that is aligned with the minimum already. */
    void addAligned(Problem problem, double[] x, double energy, int family) {
        entries.add(new Entry(x, energy, separation(problem, x, minimum), family));
    }

    /** The family of a saddle that a climb has all but reached. */
    OptionalInt near(Problem problem, double[] point, double energy) {
        List<Entry> level = level(energy, NEAR_ENERGY);
        double[] x = level.isEmpty() ? point : aligned(problem, point, minimum);
        return level.stream()
                .filter(entry -> separation(problem, x, entry.x) < NEAR * entry.size)
                .mapToInt(Entry::family)
                .findFirst();
    }

    /** The family of a known point that this converged one is. */
    OptionalInt find(Problem problem, double[] point, double energy) {
        double[] x = aligned(problem, point, minimum);
        return level(energy, tolerance(problem)).stream()
                .filter(entry -> coincide(problem, x, entry.x, entry.size))
                .mapToInt(Entry::family)
                .findFirst();
    }

    /** Whether two converged points are one, for a saddle that lies {@code size} from the minimum. */
    static boolean same(Problem problem, double[] a, double[] b, double size) {
        return separation(problem, aligned(problem, a, b), b) < tolerance(problem) * size;
    }

    /** The same for points that are aligned with the minimum. That fixes their place, unless it is a straight molecule. */
    static boolean coincide(Problem problem, double[] a, double[] b, double size) {
        return separation(problem, a, b) < tolerance(problem) * size
                || (a.length <= LONGEST_STRAIGHT && same(problem, a, b, size));
    }

    /** How far a point lies from the minimum. */
    double size(Problem problem, double[] point) {
        return separation(problem, aligned(problem, point, minimum), minimum);
    }

    private List<Entry> level(double energy, double share) {
        return entries.stream()
                .filter(entry -> Math.abs(energy - entry.energy) <= share * Math.abs(entry.energy - floor))
                .toList();
    }

    private static double tolerance(Problem problem) {
        return problem.costlyEnergy() ? SAME_IF_COSTLY : SAME;
    }

    private static double[] aligned(Problem problem, double[] moving, double[] fixed) {
        return problem.symmetry().alignment(moving, fixed).apply(moving);
    }

    private static double separation(Problem problem, double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs(a[i] - b[i]) / problem.scale(i));
        }
        return largest;
    }
}
