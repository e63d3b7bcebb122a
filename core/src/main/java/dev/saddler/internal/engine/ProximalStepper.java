package dev.saddler.internal.engine;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Chart;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One attempt of a fast engine: steps on a quadratic model, within a trust region. {@link EngineParts} has the parts. */
public final class ProximalStepper implements Stepper {
    /** Trial steps from one point before the attempt ends. Each is at most half as long as the one before. */
    private static final int TRIALS = 40;

    /** Energy differences below this share of the energy are mostly rounding error. */
    private static final double ROUNDING = 1e-10;

    /** The modes of an inexact symmetry join the search when the rest of the gradient is under this share of the whole. */
    private static final double RELEASE = 0.3;

    /** The step off a point of too high an index, in length scales: past the flat top, and within the same basin. */
    private static final double PUSH = 0.2;

    private final Evaluator evaluator;
    private final Problem problem;
    private final int index;
    private final EngineParts parts;
    private final double longest;
    private TrustRegion region;
    private StallDetector stalls;
    private boolean zeroModesReleased;
    private double[] curvatures = new double[0];
    private Supplier<List<double[]>> modes = List::of;

    /**
     * Starts an attempt.
     *
     * @param guide a direction to climb along until the curvature is negative
     * @param firstStep the first step's length, as a share of the usual one
     */
    public ProximalStepper(
            Evaluator evaluator,
            Options options,
            double @Nullable [] guide,
            double firstStep,
            SplittableRandom random) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        index = options.index();
        parts = EngineParts.of(evaluator, options, guide, random);
        longest = options.maxStep().orElse(problem.maxStep());
        region = new TrustRegion(firstStep * problem.lengthScale(), longest);
        stalls = new StallDetector(evaluator, index);
    }

    @Override
    public void learn(List<EvaluatedPoint> earlier) {
        parts.hessian().learn(earlier);
    }

    @Override
    public EvaluatedPoint next(EvaluatedPoint here) {
        TangentSpace space = spaceAt(here);
        double[] gradient = space.gradient(here.gradient());
        region.calibrateOnce(
                () -> Vectors.norm(gradient) > 0 ? Vectors.norm(gradient) / evaluator.length(space.step(gradient)) : 1);
        for (int trial = 0; trial < TRIALS; trial++) {
            List<double[]> directions = new ArrayList<>(List.of(gradient));
            parts.rules().forEach(rule -> directions.addAll(rule.directions(space)));
            Subspace model = parts.hessian()
                    .at(
                            here,
                            space,
                            directions,
                            partial -> propose(partial, gradient).coordinates());
            if (model.size() == 0) {
                break;
            }
            if (parts.rules().stream().anyMatch(rule -> rule.review(here, space, model))) {
                continue;
            }
            curvatures = model.eigensystem().lowest(index + 1);
            modes = () -> model.modes(index).stream().map(space::step).toList();
            EvaluatedPoint next = tryStep(here, space, model, gradient);
            if (next != null) {
                return next;
            }
        }
        throw new AttemptFailedException("no step, however short, made progress");
    }

    private TrialStep propose(Subspace model, double[] gradient) {
        double[] coordinates = model.coordinates(gradient);
        Optional<TrialStep> step = Optional.empty();
        for (int i = 0; step.isEmpty(); i++) {
            step = parts.rules().get(i).propose(model, coordinates, region);
        }
        return step.get();
    }

    /** Returns the new point, or null if the step is rejected. */
    private @Nullable EvaluatedPoint tryStep(
            EvaluatedPoint here, TangentSpace space, Subspace model, double[] gradient) {
        double[] local = new double[space.dimension()];
        TrialStep trial;
        double[] step;
        do {
            trial = propose(model, gradient);
            step = space.step(model.vector(trial.coordinates(), local));
        } while (!region.fits(Vectors.norm(local), evaluator.length(step)));
        step = parts.geodesic() ? displacement(here, space, local) : step;
        EvaluatedPoint next = evaluator.visit(Vectors.sum(here.x(), 1, step));
        if (Vectors.distance(next.x(), here.x()) == 0) {
            throw new AttemptFailedException("the steps have become too short to move the point");
        }
        double length = evaluator.length(step);
        if (!next.finite()) {
            region.reject(length);
            return null;
        }
        parts.hessian().update(here, next);
        double change = energyChange(here, next, step, trial);
        double error = Math.abs(change - trial.change()) / trial.magnitude();
        if (index == 0 ? change > 0 : error > 1) {
            region.reject(length);
            return null;
        }
        for (StepRule rule : parts.rules()) {
            rule.accepted(trial, model);
        }
        // A valley correction is easy to predict, and says nothing of how long a climbing step may be.
        if (trial.kind() != TrialStep.Kind.VALLEY_CORRECTION) {
            region.accept(error, trial.shift(), Vectors.norm(local), length);
        }
        stalls.inspect(next, curvatures, trial.kind() == TrialStep.Kind.GUIDED);
        return next;
    }

    /** The difference of the energies or, where rounding or noise would spoil it, the trapezoid rule (g₀ + g₁)·s/2. */
    private double energyChange(EvaluatedPoint from, EvaluatedPoint to, double[] step, TrialStep trial) {
        boolean spoilt = trial.magnitude() < ROUNDING * Math.abs(from.energy())
                || evaluator.length(step) < 5 * problem.differenceStep() * problem.lengthScale();
        return spoilt
                ? (Vectors.dot(from.gradient(), step) + Vectors.dot(to.gradient(), step)) / 2
                : to.energy() - from.energy();
    }

    private double[] displacement(EvaluatedPoint here, TangentSpace space, double[] local) {
        double[] step = parts.geodesic() ? new Chart(here.x(), space).geodesic(problem, local) : space.step(local);
        return Vectors.scale(step, Math.min(1, longest / evaluator.length(step)));
    }

    /** The prior's variables. The modes of a symmetry that a grid breaks are left out until they hold most of the gradient. */
    private TangentSpace spaceAt(EvaluatedPoint here) {
        var prior = problem.prior().at(here.x());
        var space = new TangentSpace(problem, here.x(), prior, !zeroModesReleased);
        if (zeroModesReleased || problem.zeroModes().exact() || space.zeroModes() == 0) {
            return space;
        }
        var whole = new TangentSpace(problem, here.x(), prior, false);
        zeroModesReleased =
                Vectors.norm(space.gradient(here.gradient())) < RELEASE * Vectors.norm(whole.gradient(here.gradient()));
        return zeroModesReleased ? whole : space;
    }

    @Override
    public EvaluatedPoint leave(EvaluatedPoint here, double[] mode) {
        region = new TrustRegion(problem.lengthScale(), longest);
        stalls = new StallDetector(evaluator, index);
        TangentSpace space = spaceAt(here);
        double[] local = space.local(mode);
        double length = Math.min(longest, PUSH * problem.lengthScale());
        Vectors.scale(local, length / evaluator.length(space.step(local)));
        EvaluatedPoint next = evaluator.visit(Vectors.sum(here.x(), 1, displacement(here, space, local)));
        if (!next.finite()) {
            throw new AttemptFailedException("the energy is not finite beside a point of the wrong index");
        }
        parts.hessian().update(here, next);
        return next;
    }

    @Override
    public EngineState state() {
        return new EngineState(
                zeroModesReleased,
                parts.valley().state(),
                region.state(),
                stalls.state(),
                parts.hessian().state());
    }

    @Override
    public void restore(EngineState state) {
        zeroModesReleased = state.zeroModesReleased();
        parts.valley().restore(state.valley());
        region.restore(state.region());
        stalls.restore(state.stalls());
        parts.hessian().restore(state.modes());
    }

    @Override
    public double[] curvatures() {
        return curvatures;
    }

    @Override
    public double rho() {
        return region.lastRho();
    }

    @Override
    public List<double[]> modes() {
        return modes.get();
    }
}
