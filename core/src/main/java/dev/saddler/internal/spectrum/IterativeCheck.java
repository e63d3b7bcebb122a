package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The index from Hessian products, counted in the prior's variables, since it is the same in every metric. Directions
 * of negative curvature prove a lower bound. They are then taken out, and {@link ConjugateGradients} from a fresh random
 * vector either finds one more or shows that the rest is positive definite.
 */
final class IterativeCheck {
    /** The chance, at worst, of missing an eigenvalue that is not positive: when calls are costly, and otherwise. */
    private static final double FRUGAL_RISK = DifferenceCheck.RISK;

    private static final double RISK = 1e-4;

    /** Each eigenvalue that is taken out ends further from zero than its residual, by this factor. */
    private static final double RESIDUAL = 0.5;

    /** More negative and zero eigenvalues than this, beyond those hinted at, are left to the dense check. */
    private static final int MOST_MODES = 40;

    /** A few products may show only this small a part of the largest eigenvalue. */
    private static final double UNSEEN = 5;

    private final Evaluator evaluator;
    private final EvaluatedPoint point;
    private final TangentSpace space;
    private final boolean frugal;
    private final boolean stationary;
    private final SplittableRandom random;
    private final MetricSpectrum spectrum;
    private final int maxProducts;
    private double largest;
    private double softness = IndexCheck.NEAR_ZERO;
    private LinearMap hessian;

    IterativeCheck(
            Evaluator evaluator,
            EvaluatedPoint point,
            TangentSpace metricSpace,
            boolean frugal,
            boolean stationary,
            SplittableRandom random) {
        this.evaluator = evaluator;
        this.point = point;
        this.frugal = frugal;
        this.stationary = stationary;
        this.random = random;
        space = TangentSpace.ofPrior(evaluator.problem(), point.x());
        spectrum = new MetricSpectrum(metricSpace, space.metric());
        hessian = evaluator.hessian(point, !frugal);
        maxProducts = Math.min(5 * space.freedom() + 20, frugal ? 300 : 20_000);
    }

    Inertia run(List<double[]> hints) {
        LinearMap counted = (vector, product) -> {
            hessian.apply(vector, product);
            if (frugal) {
                spectrum.record(vector, product);
            }
        };
        LinearMap whitened = space.whiten(counted);
        var low = new Subspace(space.dimension(), whitened, space.excluded());
        hints.forEach(hint -> low.add(space.local(hint)));
        for (int round = 0; round <= MOST_MODES; round++) {
            int count = settle(low);
            var rest = new Deflation(whitened, space.excluded());
            double floor = IndexCheck.noise(evaluator) * largest;
            List<double[]> modes = new ArrayList<>();
            List<double[]> nonzero = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                Eigensystem ritz = low.eigensystem();
                modes.add(low.mode(i));
                if (Math.abs(ritz.value(i)) <= floor) {
                    rest.remove(modes.get(i));
                } else {
                    rest.remove(ritz.value(i), modes.get(i), low.image(ritz.vector(i), new double[space.dimension()]));
                    nonzero.add(modes.get(i));
                }
            }
            double[] values = low.eigensystem().lowest(count);
            if (rest.removed() == space.dimension()) {
                return conclude(low, values, modes, rest, new double[space.dimension()]);
            }
            // A random unit vector has a component below ε along a given direction with probability ε √(2d/π).
            double reduction = (frugal ? FRUGAL_RISK : RISK) / Math.sqrt(2 * space.freedom() / Math.PI);
            var test = new ConjugateGradients(rest, largest);
            var end = test.solve(
                    rest.project(Vectors.random(space.dimension(), random)), reduction, softness, maxProducts);
            largest = test.largestCurvature();
            if (end == ConjugateGradients.End.SOLVED) {
                return conclude(low, values, modes, rest, test.found());
            }
            low.compress(low.lowest(count));
            if (end == ConjugateGradients.End.UNFINISHED || !low.add(rest.lift(test.found(), nonzero))) {
                break;
            }
        }
        return Inertia.UNKNOWN;
    }

    /** Refines the Ritz pairs that are negative or nearly zero, and returns their number. */
    private int settle(Subspace low) {
        var davidson = new Davidson(low, null);
        int count = 0;
        while (count < countSoft(low)) {
            count = countSoft(low);
            double floor = IndexCheck.noise(evaluator) * largest;
            double nearZero = IndexCheck.NEAR_ZERO * largest;
            // A value that may be zero is wanted to a small part of itself. Its error is about residual² / gap.
            davidson.refine(
                    count,
                    (value, residual) ->
                            residual < RESIDUAL * Math.abs(value) || residual * residual < floor * nearZero,
                    frugal ? 10 * count : maxProducts);
            if (count > MOST_MODES) {
                break;
            }
        }
        count = countSoft(low);
        return count;
    }

    private int countSoft(Subspace low) {
        largest = Math.max(largest, low.eigensystem().largestMagnitude());
        return low.eigensystem().countBelow(1.01 * softness * largest + Double.MIN_NORMAL);
    }

    private Inertia conclude(Subspace low, double[] values, List<double[]> modes, Deflation rest, double[] softest) {
        Sign[] signs = new Sign[values.length];
        double[] drifts = new double[values.length];
        double floor = IndexCheck.noise(evaluator) * largest;
        double nearZero = IndexCheck.NEAR_ZERO * largest;
        boolean moves = stationary && Vectors.norm(space.gradient(point.gradient())) > 0;
        DriftTest drift = null;
        for (int i = 0; i < values.length; i++) {
            signs[i] = Math.abs(values[i]) <= floor ? Sign.FLAT : Sign.CLEAR;
            if (signs[i] == Sign.CLEAR && moves && Math.abs(values[i]) < nearZero) {
                drift = drift != null
                        ? drift
                        : new DriftTest(evaluator, point, space, newtonStep(values, modes, rest, floor));
                double[] image = new double[space.dimension()];
                if (frugal && !evaluator.exactHessian()) {
                    // The images so far are one-sided differences, whose error would pass for a drift.
                    space.whiten(evaluator.hessian(point, true)).apply(modes.get(i), image);
                } else {
                    low.image(low.eigensystem().vector(i), image);
                }
                double moved = drift.drift(modes.get(i), image, nearZero);
                signs[i] = DriftTest.steady(values[i], moved) ? Sign.CLEAR : Sign.FLAT;
                drifts[i] = moved / Math.abs(values[i]);
            }
        }
        List<double[]> zero = IntStream.range(0, values.length)
                .filter(i -> signs[i] == Sign.FLAT)
                .mapToObj(modes::get)
                .toList();
        if (stationary && !zero.isEmpty() && !SymmetryTest.holds(evaluator, point, space, zero, largest)) {
            Arrays.setAll(signs, i -> signs[i] == Sign.FLAT ? Sign.DOUBTFUL : signs[i]);
        }
        if (moves
                && zero.isEmpty()
                && !frugal
                && evaluator.problem().gradientScale().isEmpty()
                && vanishesAsAWhole()) {
            return new Inertia(true, new double[0], new double[0], List.of(), space.zeroModes(), space.freedom());
        }
        if (!frugal) {
            List<double[]> starts = new ArrayList<>();
            modes.forEach(mode -> starts.add(space.step(mode)));
            starts.add(space.step(softest));
            spectrum.refine(hessian, starts, maxProducts);
        }
        // The forces that are left can curve a free rotation by about their size over the length scale.
        double strain = stationary
                ? evaluator.gradientNorm(point.gradient()) / evaluator.problem().lengthScale()
                : 0;
        double noise = UNSEEN * IndexCheck.noise(evaluator);
        return frugal ? spectrum.estimated(signs, noise, strain) : spectrum.computed(signs, drifts, noise, strain);
    }

    /** Whether the curvature along the gradient drifts, as where all eigenvalues go to zero together and none looks small. */
    private boolean vanishesAsAWhole() {
        double[] gradient = space.gradient(point.gradient());
        double[] direction = Vectors.normalize(gradient.clone());
        double[] image = new double[space.dimension()];
        space.whiten(hessian).apply(direction, image);
        double size = Vectors.norm(image);
        // The step along the gradient, either way, that leaves the least of it.
        double[] step = Vectors.scale(gradient, -Math.copySign(1, Vectors.dot(direction, image)) / size);
        return size > 0
                && !DriftTest.steady(size, new DriftTest(evaluator, point, space, step).drift(direction, image, size));
    }

    private double[] newtonStep(double[] values, List<double[]> modes, Deflation rest, double floor) {
        double[] gradient = space.gradient(point.gradient());
        var solver = new ConjugateGradients(rest, largest);
        solver.solve(rest.project(gradient.clone()), 0.01, 0, maxProducts);
        double[] step = Vectors.scale(solver.found(), -1);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > floor) {
                Vectors.add(step, -Vectors.dot(gradient, modes.get(i)) / values[i], modes.get(i));
            }
        }
        return step;
    }
}
