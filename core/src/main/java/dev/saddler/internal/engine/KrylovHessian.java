package dev.saddler.internal.engine;

import dev.saddler.LinearMap;
import dev.saddler.Options;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.SmoothingMetric;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The true Hessian on a subspace that is built anew at each point: first the lowest modes, started from those of the
 * last point, then the Krylov directions of the step. The modes may be rough, because their coupling to the rest is in
 * the model too.
 */
final class KrylovHessian implements HessianModel {
    /** A mode whose residual is this share of its eigenvalue has the right sign and nearly the right direction. */
    private static final double MODE_RESIDUAL = 0.3;

    /** Two values of one eigenvalue, each with that residual, differ by up to this share of it. */
    private static final double AS_LOW = 0.1;

    private static final int FIRST_MODE_PRODUCTS = 40;
    private static final int MODE_PRODUCTS = 12;

    /** The step's relative residual far from the solution. It falls with the gradient, for quadratic convergence. */
    private static final double LOOSEST = 0.1;

    private static final int STEP_PRODUCTS = 400;

    /** Below this dimension a product costs less than the small eigenproblem, which is then solved less often. */
    private static final int SMALL = 2000;

    private final Evaluator evaluator;
    private final int index;
    private final Options options;
    private final SplittableRandom random;
    private List<double[]> modes = List.of();
    private @Nullable Subspace subspace;
    private @Nullable EvaluatedPoint modelled;
    private double largestGradient;
    private int savedCapacity;

    KrylovHessian(Evaluator evaluator, Options options, SplittableRandom random) {
        this.evaluator = evaluator;
        this.options = options;
        index = options.index();
        this.random = random;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The same object means that a step from it was rejected.
    public Subspace at(
            EvaluatedPoint here, TangentSpace space, List<double[]> directions, Function<Subspace, double[]> step) {
        if (subspace != null && here == modelled) {
            return subspace;
        }
        modelled = here;
        LinearMap hessian = space.whiten(evaluator.hessian(here, false));
        if (subspace == null) {
            subspace = new Subspace(space.dimension(), hessian, space.excluded());
            subspace.growTo(savedCapacity);
        }
        Subspace model = subspace;
        model.reset(hessian, space.excluded());
        modes.forEach(model::add);
        model.fillTo(index, () -> space.random(random));
        refineModes(model, modes.isEmpty());
        if (modes.isEmpty() && index > 0 && space.metric() instanceof SmoothingMetric) {
            preferSymmetricModes(model, hessian, space, directions.get(0));
        }
        directions.forEach(model::add);
        resolveStep(model, directions, step, accuracy(here));
        modes = model.modes(index);
        return model;
    }

    @Override
    public EngineState.Modes state() {
        return new EngineState.Modes(largestGradient, modes, subspace == null ? savedCapacity : subspace.capacity());
    }

    @Override
    public void restore(EngineState.Modes state) {
        largestGradient = state.largestGradient();
        modes = state.vectors();
        savedCapacity = state.capacity();
    }

    /**
     * Replaces a field's first modes by those that grow from the gradient, if they are as low. These have the start's
     * symmetry, whereas the errors of random modes would shift a centred nucleus on the grid.
     */
    private void preferSymmetricModes(Subspace model, LinearMap hessian, TangentSpace space, double[] gradient) {
        double[] found = model.eigensystem().lowest(index);
        modes = model.modes(index);
        model.reset(hessian, space.excluded());
        if (model.add(gradient)) {
            while (model.size() < index && model.extend()) {}
            refineModes(model, true);
        }
        double[] symmetric = model.eigensystem().lowest(index);
        if (symmetric.length < found.length
                || IntStream.range(0, found.length)
                        .anyMatch(i -> symmetric[i] > found[i] + AS_LOW * Math.abs(found[i]))) {
            modes.forEach(model::add);
        }
    }

    private void refineModes(Subspace model, boolean first) {
        // A random vector can be nearly an eigenvector of a cluster of high eigenvalues, so a first positive value must
        // converge fully.
        new Davidson(model, null)
                .refine(
                        index,
                        (value, residual) -> residual < (first && value > 0 ? 1e-6 : MODE_RESIDUAL) * Math.abs(value),
                        index * (first ? FIRST_MODE_PRODUCTS : MODE_PRODUCTS));
    }

    private double accuracy(EvaluatedPoint here) {
        double norm = evaluator.problem().slope(here.gradient());
        if (norm == 0) {
            return LOOSEST;
        }
        largestGradient = Math.max(largestGradient, norm);
        // A given tolerance is on the plain norm, which may be larger than the slope.
        double tolerance = StopTest.expectedLimit(evaluator.problem(), options, largestGradient)
                * (options.defaultTolerance() ? 1 : norm / evaluator.gradientNorm(here.gradient()));
        double wanted = Math.max(norm / largestGradient, Double.isFinite(tolerance) ? LOOSEST * tolerance / norm : 0);
        return Math.min(LOOSEST, wanted);
    }

    private void resolveStep(
            Subspace model, List<double[]> directions, Function<Subspace, double[]> step, double accuracy) {
        double goal = accuracy * Vectors.norm(directions.get(0));
        double[] residual = new double[model.dimension()];
        double[] previous = new double[0];
        for (int products = 0; products < STEP_PRODUCTS && !model.complete(); products++) {
            double[] coordinates = step.apply(model);
            double[] applied = model.multiply(coordinates);
            // At a stationary point that has to be left, the product H s is the only scale.
            if (model.residual(coordinates, residual) <= Math.max(goal, accuracy * Vectors.norm(applied))) {
                return;
            }
            if (model.needsRestart(index)) {
                List<double[]> keep = new ArrayList<>(List.of(coordinates, previous));
                keep.addAll(model.lowest(index + 1));
                directions.forEach(direction -> keep.add(model.coordinates(direction)));
                model.compress(keep);
                // The step is the first vector of the new basis.
                coordinates = new double[] {1};
            }
            previous = coordinates;
            if (!model.add(residual)) {
                return;
            }
            int extra = model.dimension() < SMALL ? model.size() / 6 : 0;
            while (extra-- > 0 && !model.needsRestart(index + 1) && model.extend()) {
                products++;
            }
        }
    }
}
