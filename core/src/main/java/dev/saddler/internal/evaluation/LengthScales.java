package dev.saddler.internal.evaluation;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Measures the scale of each variable at a start, for a problem that states none. The start or one Hessian product shows whether any
 * variable may be far from order one. Only then are the variables probed, each by a {@link LinearRange}. Scales are
 * powers of ten, so a change of units by a power of ten changes nothing else.
 */
public final class LengthScales {
    /** With more variables than this, one scale is measured for all. */
    public static final int MOST_VARIABLES = 500;

    /** The lengths that count as of order one. The trust region adapts to them within a few steps. */
    private static final double SHORT = 0.02;

    private static final double LONG = 50;

    /** A variable is probed if its curvature differs from the median by this factor. */
    private static final double OUTLIER = 1e3;

    /** The same for a variable that is small, and stiffer than the median. */
    private static final double STIFFER = 10;

    /** The share of a scale over which a typical gradient, such as that of a double well, stays linear. */
    private static final double LINEAR_SHARE = 0.3;

    private final Evaluator evaluator;
    private final EvaluatedPoint start;
    private final double[] x;
    private final double[] direction;
    private final double[] product;
    private double curvature = Double.NaN;

    /**
     * What was measured.
     *
     * @param problem the problem with its scales
     * @param curvature a typical second derivative at the start, in the problem's measure of length; NaN if not measured
     */
    public record Measured(Problem problem, double curvature) {}

    private LengthScales(Evaluator evaluator, EvaluatedPoint start) {
        this.evaluator = evaluator;
        this.start = start;
        x = start.x();
        product = new double[x.length];
        var random = new SplittableRandom(0);
        direction = IntStream.range(0, x.length)
                .mapToDouble(i -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1))
                .toArray();
        Vectors.normalize(direction);
    }

    /** Measures with the evaluator's calls, unless its problem has its scales already. */
    public static Measured at(Evaluator evaluator, EvaluatedPoint start) {
        Problem problem = evaluator.problem();
        return problem.scaled() ? new Measured(problem, Double.NaN) : new LengthScales(evaluator, start).measure();
    }

    private Measured measure() {
        double[] scales = new double[x.length];
        Arrays.fill(scales, 1);
        int[] suspects = suspects();
        if (suspects.length > 0 && x.length > MOST_VARIABLES) {
            LinearRange common = LinearRange.along(evaluator, start, direction, largest(x));
            Arrays.fill(scales, common.bounded() && !ordinary(common.length()) ? rounded(common.length()) : 1);
        } else if (suspects.length > 0) {
            probe(suspects, scales);
        }
        boolean unchanged = Arrays.stream(scales).allMatch(scale -> scale == 1);
        return new Measured(evaluator.problem().withVariableScales(scales), unchanged ? curvature : Double.NaN);
    }

    /** The variables that may be far from order one. */
    private int[] suspects() {
        int[] all = IntStream.range(0, x.length).toArray();
        if (plainlyOrdinary()) {
            return new int[0];
        }
        // Another program is spared a difference step that may be far longer than its variables.
        if (evaluator.problem().costlyEnergy()
                && largest(x) > 0
                && largest(x) < evaluator.problem().differenceStep()) {
            return all;
        }
        try {
            evaluator.hessian(start, false).apply(direction, product);
        } catch (NotFiniteException e) {
            return all;
        }
        if (!Vectors.finite(product)) {
            return all;
        }
        curvature = Vectors.norm(product);
        double[] rows = new double[x.length];
        double[] extents = new double[x.length];
        for (int i : all) {
            rows[i] = Math.abs(product[i] / direction[i]);
            double slope = Math.abs(start.gradient()[i]);
            extents[i] = Math.max(Math.abs(x[i]), slope == 0 ? 0 : slope / rows[i]);
        }
        double[] sorted = Arrays.stream(rows).sorted().toArray();
        double lower = sorted[(x.length - 1) / 2];
        double upper = sorted[x.length / 2];
        boolean allSmall = largest(extents) < SHORT;
        int[] outliers = Arrays.stream(all)
                .filter(i -> extents[i] > LONG || rows[i] > OUTLIER * lower || OUTLIER * rows[i] < upper)
                .toArray();
        if (outliers.length > 0) {
            return allSmall ? all : outliers;
        }
        int[] small = Arrays.stream(all)
                .filter(i -> allSmall || (extents[i] < SHORT && rows[i] > STIFFER * lower))
                .toArray();
        return small.length == 0 || linearNearby() ? new int[0] : small;
    }

    /** Whether all variables are of order one at the start and have slopes of one order, which takes no call to see. */
    private boolean plainlyOrdinary() {
        double steepest = largest(start.gradient());
        return IntStream.range(0, x.length)
                .allMatch(i -> ordinary(Math.abs(x[i])) && OUTLIER * Math.abs(start.gradient()[i]) > steepest);
    }

    /** Whether the Hessian predicts the gradient at the shortest ordinary length, so that no scale is shorter. */
    private boolean linearNearby() {
        double[] gradient = evaluator.visit(Vectors.sum(x, SHORT, direction)).gradient();
        double[] predicted = Vectors.sum(start.gradient(), SHORT, product);
        return Vectors.distance(gradient, predicted) < LinearRange.NONLINEAR * SHORT * curvature;
    }

    private void probe(int[] suspects, double[] scales) {
        LinearRange[] ranges = new LinearRange[x.length];
        boolean ordinary = true;
        for (int i : suspects) {
            ranges[i] = alongAxis(i);
            ordinary &= ranges[i].bounded() && ordinary(ranges[i].length());
        }
        if (ordinary) {
            return;
        }
        for (int i = 0; i < x.length; i++) {
            ranges[i] = ranges[i] == null ? alongAxis(i) : ranges[i];
        }
        double energy = typicalEnergy(ranges);
        double[] lengths = IntStream.range(0, x.length)
                .mapToDouble(i -> ranges[i].bounded() ? ranges[i].length() : quadraticLength(ranges[i], energy, x[i]))
                .toArray();
        if (!Arrays.stream(lengths).allMatch(LengthScales::ordinary)) {
            Arrays.setAll(scales, i -> rounded(lengths[i]));
            // Variables of one kind differ by a rounding at most, and then share their scale.
            double[] sorted = Arrays.stream(scales).sorted().toArray();
            if (sorted[x.length - 1] < 2 * STIFFER * sorted[0]) {
                Arrays.fill(scales, sorted[x.length / 2]);
            }
        }
    }

    private LinearRange alongAxis(int i) {
        double[] axis = new double[x.length];
        axis[i] = x[i] < 0 ? -1 : 1;
        return LinearRange.along(evaluator, start, axis, Math.abs(x[i]));
    }

    /** The median change of energy over the bounded ranges or, without any, the largest on the way to a stationary point. */
    private double typicalEnergy(LinearRange[] ranges) {
        double[] energies = Arrays.stream(ranges)
                .filter(LinearRange::bounded)
                .mapToDouble(range -> range.length() * (range.slope() + range.curvature() * range.length()))
                .sorted()
                .toArray();
        if (energies.length > 0) {
            return energies[energies.length / 2];
        }
        double energy = 0;
        for (int i = 0; i < x.length; i++) {
            double own = ranges[i].curvature();
            double extent = own > 0 ? Math.max(Math.abs(x[i]), ranges[i].slope() / own) : 0;
            energy = Math.max(energy, own * extent * extent);
        }
        return energy > 0
                ? energy
                : Arrays.stream(ranges)
                        .mapToDouble(LinearRange::curvature)
                        .max()
                        .orElseThrow();
    }

    /** The length of a variable without a range of its own: that over which it changes the energy as the others do. */
    private static double quadraticLength(LinearRange range, double energy, double value) {
        double length = range.curvature() > 0
                ? Math.max(Math.sqrt(energy / range.curvature()), LINEAR_SHARE * range.slope() / range.curvature())
                : Math.abs(value);
        return length > 0 && Double.isFinite(length) ? length : LINEAR_SHARE;
    }

    private static boolean ordinary(double length) {
        return length >= SHORT && length <= LONG;
    }

    private static double rounded(double length) {
        return Math.pow(10, Math.rint(Math.log10(length / LINEAR_SHARE)));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
