package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tells the zero modes of a continuous symmetry from those of a degenerate point. It steps a finite distance along a
 * generic combination of the modes, both ways, and relaxes all other directions by Newton's method. On a manifold of
 * stationary points the whole gradient then vanishes to rounding. Anywhere else some is left along the modes: the
 * derivative of the reduced energy of the Lyapunov-Schmidt method.
 */
final class SymmetryTest {
    /** The distances, in length scales. A shorter one serves only if the relaxation fails, as on a tight curve. */
    private static final double[] DISTANCES = {0.1, 0.02, 0.004};

    /** A gradient below this share of the largest curvature times the point's size may be rounding error. */
    private static final double ROUNDING = 1e-14;

    /** The same for another program, which may print fewer digits than it has. */
    private static final double COSTLY_ROUNDING = 1e-9;

    /** A true slope changes by less than {@link #SMOOTH} of itself over this share of the distance. Rounding error does not. */
    private static final double NEARBY = 1e-3;

    private static final double SMOOTH = 0.1;

    /** A straight valley is followed up to 2 to this power times the first distance, in case it is a plateau. */
    private static final int DOUBLINGS = 20;

    private static final int NEWTON_STEPS = 25;
    private static final double STEP_ACCURACY = 1e-4;
    private static final int STEP_PRODUCTS = 500;

    private final Evaluator evaluator;
    private final EvaluatedPoint point;
    private final TangentSpace space;
    private final List<double[]> modes;
    private final double largest;

    /** A point with the gradient's local parts along the modes and across them. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Split(EvaluatedPoint point, double[] along, double[] across) {}

    private SymmetryTest(
            Evaluator evaluator, EvaluatedPoint point, TangentSpace space, List<double[]> modes, double largest) {
        this.evaluator = evaluator;
        this.point = point;
        this.space = space;
        this.modes = modes;
        this.largest = largest;
    }

    /**
     * Whether all these modes belong to symmetries.
     *
     * @param modes orthonormal, in local variables
     * @param largest the largest eigenvalue's size, in local variables
     */
    static boolean holds(
            Evaluator evaluator, EvaluatedPoint point, TangentSpace space, List<double[]> modes, double largest) {
        if (modes.size() == space.freedom() || evaluator.problem().zeroModes().complete(point.x())) {
            return false;
        }
        var random = new SplittableRandom(0);
        double[] local = new double[space.dimension()];
        modes.forEach(mode -> Vectors.add(local, random.nextDouble(0.5, 1), mode));
        double[] direction = space.step(local);
        Vectors.scale(direction, evaluator.problem().lengthScale() / evaluator.length(direction));
        var test = new SymmetryTest(evaluator, point, space, modes, largest);
        try {
            return test.flatAlong(direction) && test.flatAlong(Vectors.scale(direction, -1));
        } catch (NotFiniteException e) {
            return false;
        }
    }

    private boolean flatAlong(double[] direction) {
        for (double distance : DISTANCES) {
            Split first = visit(Vectors.sum(point.x(), distance, direction));
            Split relaxed = relax(first);
            if (relaxed != null) {
                return Vectors.norm(relaxed.along) <= rounding(relaxed.point.x())
                        && !faintSlope(relaxed, NEARBY * distance, direction)
                        && !(Vectors.norm(first.along) == 0 && plateau(relaxed.point, direction));
            }
        }
        return false;
    }

    /** Whether a slope that is small enough for rounding error repeats nearby, as that of x²⁰ or exp(−x²) does. */
    private boolean faintSlope(Split relaxed, double distance, double[] direction) {
        double slope = Vectors.norm(relaxed.along);
        double rest = Vectors.norm(relaxed.across);
        // What is left of the other directions gives a slope of second order.
        if (slope <= 10 * rest * (rest / (rounding(relaxed.point.x()) / ROUNDING))) {
            return false;
        }
        for (int side = -1; side <= 1; side += 2) {
            Split nearby = relax(visit(Vectors.sum(relaxed.point.x(), side * distance, direction)));
            double change = nearby == null ? 0 : Vectors.distance(nearby.along, relaxed.along);
            if (change == 0 || change > SMOOTH * slope) {
                return false;
            }
        }
        return true;
    }

    /** Whether a straight valley without any slope, which may have underflowed, has one further away. */
    private boolean plateau(EvaluatedPoint from, double[] direction) {
        if (Vectors.norm(split(from).across) > 0 && !straight(from, direction)) {
            return false;
        }
        // Features lie around the origin more often than not, and doubling distances could step over them.
        Problem problem = evaluator.problem();
        double ahead = evaluator.length(Vectors.sum(from.x(), 1, direction));
        double behind = evaluator.length(Vectors.sum(from.x(), -1, direction));
        double toOrigin = (behind * behind - ahead * ahead) / (4 * problem.lengthScale() * problem.lengthScale());
        if (differs(from, Vectors.sum(from.x(), toOrigin + DISTANCES[0], direction))) {
            return true;
        }
        for (int k = 1; k <= DOUBLINGS && !problem.costlyEnergy(); k++) {
            if (differs(from, Vectors.sum(from.x(), Math.scalb(DISTANCES[0], k), direction))) {
                return true;
            }
        }
        return false;
    }

    private boolean straight(EvaluatedPoint from, double[] direction) {
        return !differs(from, Vectors.sum(from.x(), DISTANCES[0], direction));
    }

    private boolean differs(EvaluatedPoint from, double[] x) {
        EvaluatedPoint there = evaluator.visit(x);
        return there.finite()
                && Vectors.norm(space.gradient(Vectors.sum(there.gradient(), -1, from.gradient()))) > rounding(x);
    }

    /** Newton's method across the modes, until rounding ends its progress. Returns null if it fails before that. */
    private @Nullable Split relax(Split start) {
        Split here = start;
        for (int i = 0; i < NEWTON_STEPS && here.point.finite(); i++) {
            double left = Vectors.norm(here.across);
            double rounding = rounding(here.point.x());
            if (left <= 1e-3 * rounding) {
                return here;
            }
            double[] step = space.step(solve(space.whiten(evaluator.hessian(here.point, true)), here.across));
            if (!(evaluator.length(step) < evaluator.problem().lengthScale())) {
                return null;
            }
            Split next = visit(Vectors.sum(here.point.x(), -1, step));
            if (left <= rounding && !(Vectors.norm(next.across) < left / 2)) {
                return here;
            }
            here = next;
        }
        return null;
    }

    /** Solves H y = b across the modes by conjugate residuals, which do not need H to be definite. */
    private double[] solve(LinearMap hessian, double[] b) {
        double[] solution = new double[b.length];
        double[] residual = b.clone();
        double[] image = new double[b.length];
        double[] direction = new double[b.length];
        double[] directionImage = new double[b.length];
        double goal = STEP_ACCURACY * Vectors.norm(b);
        double previous = Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(STEP_PRODUCTS, 3 * b.length) && Vectors.norm(residual) > goal; i++) {
            hessian.apply(residual, image);
            Vectors.project(image, modes);
            double curvature = Vectors.dot(residual, image);
            if (curvature == 0) {
                break;
            }
            Vectors.add(Vectors.scale(direction, curvature / previous), 1, residual);
            Vectors.add(Vectors.scale(directionImage, curvature / previous), 1, image);
            double length = curvature / Vectors.dot(directionImage, directionImage);
            Vectors.add(solution, length, direction);
            Vectors.add(residual, -length, directionImage);
            previous = curvature;
        }
        return solution;
    }

    /** The rounding error of a gradient at {@code x}, in local variables. */
    private double rounding(double[] x) {
        Problem problem = evaluator.problem();
        double[] whitened = new double[x.length];
        space.metric().whitenStep(x, whitened);
        double size = Vectors.norm(whitened) + problem.lengthScale() / evaluator.length(space.step(modes.get(0)));
        return (problem.costlyEnergy() ? COSTLY_ROUNDING : ROUNDING) * largest * size;
    }

    private Split visit(double[] x) {
        return split(evaluator.visit(x));
    }

    private Split split(EvaluatedPoint at) {
        double[] across = space.gradient(at.gradient());
        double[] along = Vectors.dots(across, modes);
        Vectors.project(across, modes);
        return new Split(at, along, across);
    }
}
