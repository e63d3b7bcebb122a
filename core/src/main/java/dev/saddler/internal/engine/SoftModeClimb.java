package dev.saddler.internal.engine;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Chart;
import dev.saddler.internal.evaluation.CurvedMetric;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leaves a minimum of atoms along its softest mode. There the prior is so like the Hessian that the lowest mode in local
 * variables is an accident, and the gradient of a symmetric start leads only to symmetric modes, which stretch bonds.
 *
 * <p>The candidates are the lowest modes in the problem's own metric. The one with the least curvature for a given largest
 * displacement is taken, which prefers a rotating group or a moving adatom to a long wave. The climb goes to the side on
 * which the energy rises less.
 */
final class SoftModeClimb implements StepRule {
    /** A start is near a minimum if the Newton step to it moves no coordinate by more than this many length scales. */
    private static final double NEAR = 0.1;

    /** The largest displacement, in length scales, at which the two sides are compared. */
    private static final double SIDE = 0.15;

    /** A minimum within NEAR leaves at most a quarter of the fall that the slope predicts over SIDE. This share is far more. */
    private static final double LINEAR = 0.75;

    private static final int CANDIDATES = 3;
    private static final int MOST_PROBES = 6;

    private final Evaluator evaluator;
    private final SecantHessian hessian;
    private final SplittableRandom random;
    private boolean decided;
    private @Nullable GuidedClimb climb;

    SoftModeClimb(Evaluator evaluator, SecantHessian hessian, SplittableRandom random) {
        this.evaluator = evaluator;
        this.hessian = hessian;
        this.random = random;
    }

    @Override
    public List<double[]> directions(TangentSpace space) {
        return climb == null ? List.of() : climb.directions(space);
    }

    @Override
    public Optional<TrialStep> propose(Subspace model, double[] gradient, TrustRegion region) {
        return climb == null ? Optional.empty() : climb.propose(model, gradient, region);
    }

    @Override
    public boolean review(EvaluatedPoint here, TangentSpace space, Subspace model) {
        if (decided) {
            return climb != null && climb.review(here, space, model);
        }
        decided = true;
        if (space.metric() instanceof CurvedMetric && nearMinimum(here, space, model)) {
            climb = softerSide(here, space, softest(here, space, model))
                    .map(side -> new GuidedClimb(1, side))
                    .orElse(null);
        }
        return climb != null;
    }

    private boolean nearMinimum(EvaluatedPoint here, TangentSpace space, Subspace model) {
        Eigensystem modes = model.eigensystem();
        double[] newton = modes.components(model.coordinates(space.gradient(here.gradient())));
        Arrays.setAll(newton, i -> newton[i] / modes.value(i));
        return modes.value(0) > 0
                && evaluator.extent(space.step(model.vector(modes.combine(newton), new double[space.dimension()])))
                        < NEAR;
    }

    /** Probes the model's soft modes until the probes hold them all, and returns the best as a local unit vector. */
    private double[] softest(EvaluatedPoint here, TangentSpace space, Subspace model) {
        List<double[]> probed = new ArrayList<>();
        LinearMap fit = hessian.fitted(here, space);
        List<double[]> candidates =
                softModes(here, space, fit, model.eigensystem().largestMagnitude());
        for (int next = 0; next < candidates.size() && probed.size() < MOST_PROBES; next++) {
            double[] rest = candidates.get(next).clone();
            Vectors.project(rest, probed);
            if (Vectors.norm(rest) > 0.3) {
                probed.add(Vectors.normalize(rest));
                hessian.probeAlong(here, space, rest);
                fit = hessian.fitted(here, space);
                candidates = softModes(here, space, fit, model.eigensystem().largestMagnitude());
                next = -1;
            }
        }
        LinearMap curvature = fit;
        double[] product = new double[space.dimension()];
        return Stream.concat(candidates.stream(), model.modes(1).stream())
                .min(Comparator.comparingDouble(mode -> {
                    curvature.apply(mode, product);
                    return Vectors.dot(mode, product) / Math.pow(evaluator.extent(space.step(mode)), 2);
                }))
                .orElseThrow();
    }

    /** The lowest modes in the problem's metric of a model Hessian of this size, as local unit vectors. They cost no calls. */
    private List<double[]> softModes(EvaluatedPoint here, TangentSpace space, LinearMap fit, double size) {
        TangentSpace metric = TangentSpace.ofMetric(evaluator.problem(), here.x());
        double[] image = new double[space.dimension()];
        Subspace modes = metric.subspace((step, force) -> {
            fit.apply(space.local(step), image);
            space.metric().unwhitenGradient(image, force);
        });
        modes.fillTo(CANDIDATES, () -> metric.local(space.step(space.random(random))));
        new Davidson(modes, metric.inverseOf(space.metric()))
                .refine(CANDIDATES, (value, residual) -> residual * residual < 1e-3 * size * Math.abs(value), 100);
        return modes.modes(CANDIDATES).stream()
                .map(mode -> Vectors.normalize(space.local(metric.step(mode))))
                .toList();
    }

    /** Empty if the energy falls all the way to one side, which shows that no minimum is near. */
    private Optional<double[]> softerSide(EvaluatedPoint here, TangentSpace space, double[] mode) {
        double[] rises = new double[2];
        for (int side = 0; side < 2; side++) {
            double[] local = Vectors.scale(mode.clone(), (1 - 2 * side) * SIDE / evaluator.extent(space.step(mode)));
            double[] step = new Chart(here.x(), space).geodesic(evaluator.problem(), local);
            EvaluatedPoint there = evaluator.visit(Vectors.sum(here.x(), 1, step));
            double slope = Vectors.dot(here.gradient(), step);
            if (slope < 0 && there.energy() - here.energy() < LINEAR * slope) {
                return Optional.empty();
            }
            rises[side] = there.energy() - slope;
        }
        return Optional.of(Vectors.scale(space.step(mode), rises[1] < rises[0] ? -1 : 1));
    }
}
