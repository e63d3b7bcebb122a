package dev.saddler.internal.engine;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Chart;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One attempt of a fast engine: proximal steps on a quadratic model, with ρ adapted to the model's error. */
public final class ProximalStepper implements Stepper {
    /** Trial steps from one point before giving up. Each is at most half as long as the one before. */
    private static final int TRIALS = 40;

    /** Energy differences below this share of the energy are mostly rounding error. */
    private static final double ROUNDING = 1e-10;

    /** A slightly broken symmetry is released once its modes hold nearly all of the gradient. */
    private static final double RELEASE = 0.3;

    /** How far a point of too high an index is left at once, in length scales: enough to feel the fall, within its basin. */
    private static final double PUSH = 0.2;

    /** Newton steps that bring a point back to the floor of a valley. */
    private static final int SETTLINGS = 2;

    private final Evaluator evaluator;
    private final Problem problem;
    private final int index;
    private final HessianModel curvature;
    private final boolean curved;
    private final double longest;
    private TrustRegion control;
    private StallDetector watchdog;
    private double @Nullable [] guide;
    private double @Nullable [] pull;
    private boolean guideRises;
    private boolean released;
    private boolean unstableBefore;
    /** Whether the last proposal was a settling step, and how many more may come before the next climb. */
    private boolean settles;

    private int settlings;
    private double[] curvatures = new double[0];
    private @Nullable TangentSpace lastFrame;
    private @Nullable Subspace lastModel;

    /** Starts an attempt. With a {@code guide}, it climbs along that direction until it meets negative curvature. */
    public ProximalStepper(Evaluator evaluator, Options options, double @Nullable [] guide, SplittableRandom random) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        index = options.index();
        this.guide = index == 0 ? null : guide;
        // A curved step needs the prior twice, which pays only where calls are dear.
        curved = options.engine().resolve(problem) == Engine.SECANT;
        curvature = curved
                ? new SecantHessian(evaluator, index, random)
                : new KrylovHessian(evaluator, index, options.tolerance(), random);
        longest = options.maxStep().orElse(problem.maxStep());
        control = new TrustRegion(problem.lengthScale(), longest);
        watchdog = new StallDetector(evaluator, index);
    }

    /** Before the first step, shortens it to this share of the usual. */
    public ProximalStepper cautious(double share) {
        control = new TrustRegion(share * problem.lengthScale(), longest);
        return this;
    }

    @Override
    public EvaluatedPoint next(EvaluatedPoint here) {
        TangentSpace frame = frameAt(here);
        double[] gradient = frame.gradient(here.gradient());
        for (int trial = 0; trial < TRIALS; trial++) {
            List<double[]> directions = new ArrayList<>(List.of(gradient));
            if (guide != null) {
                directions.add(Vectors.normalize(frame.gradient(pull(guide, frame))));
            }
            control.calibrateOnce(() ->
                    Vectors.norm(gradient) > 0 ? Vectors.norm(gradient) / evaluator.length(frame.step(gradient)) : 1);
            Subspace model = curvature.model(
                    here, frame, directions, space -> propose(space, directions).coordinates());
            if (model.size() == 0) {
                break;
            }
            if (guide != null && guideHasServed(model, directions)) {
                guide = null;
                directions.remove(1);
            }
            lastFrame = frame;
            lastModel = model;
            curvatures = model.eigensystem().lowest(index + 1);
            EvaluatedPoint next = tryStep(here, frame, model, directions);
            if (next != null) {
                watchdog.inspect(next, curvatures, guide != null);
                return next;
            }
        }
        throw new AttemptFailedException("no step, however short, made progress");
    }

    @Override
    public EvaluatedPoint leave(EvaluatedPoint here, List<double[]> unstable) {
        control = new TrustRegion(problem.lengthScale(), longest);
        watchdog = new StallDetector(evaluator, index);
        TangentSpace frame = frameAt(here);
        double[] local = exit(frame, unstable);
        // Downhill, if the point has any slope left.
        double sign = Vectors.dot(local, frame.gradient(here.gradient())) > 0 ? -1 : 1;
        double length = Math.min(longest, PUSH * problem.lengthScale());
        Vectors.scale(local, sign * length / evaluator.length(frame.step(local)));
        EvaluatedPoint next = evaluator.visit(Vectors.sum(here.x(), 1, displacement(here, frame, local)));
        if (!next.finite()) {
            throw new AttemptFailedException("the energy is not finite beside a point of the wrong index");
        }
        curvature.learn(here, next);
        return next;
    }

    /**
     * The unstable direction that has least to do with the modes being climbed. The order of the modes depends on the
     * metric, so the check's last one may be the very one that the engine would climb back.
     */
    private double[] exit(TangentSpace frame, List<double[]> unstable) {
        List<double[]> climbed =
                Vectors.orthonormalize(modes().stream().map(frame::local).toList());
        double[] best = new double[frame.dimension()];
        for (double[] mode : unstable.subList(climbed.isEmpty() ? index : 0, unstable.size())) {
            double[] rest = Vectors.normalize(frame.local(mode));
            Vectors.project(rest, climbed);
            // Among equals, the steepest fall comes first.
            best = Vectors.norm(rest) > 1.01 * Vectors.norm(best) ? rest : best;
        }
        return best;
    }

    private double[] displacement(EvaluatedPoint here, TangentSpace frame, double[] local) {
        double[] step = curved ? new Chart(here.x(), frame).geodesic(problem, local) : frame.step(local);
        return Vectors.scale(step, Math.min(1, longest / evaluator.length(step)));
    }

    /**
     * The force that moves the first point along the guide. It stays, and the way that it moves later points follows the
     * prior. Keeping the guide itself would drive atoms into each other.
     */
    private double[] pull(double[] direction, TangentSpace frame) {
        if (pull == null) {
            pull = new double[direction.length];
            frame.metric().unwhitenGradient(frame.local(direction), pull);
        }
        return pull;
    }

    private TangentSpace frameAt(EvaluatedPoint here) {
        var prior = problem.prior().at(here.x());
        TangentSpace frame = new TangentSpace(problem, here.x(), prior, !released);
        if (!released && !problem.zeroModes().exact() && frame.zeroModes() > 0) {
            TangentSpace whole = new TangentSpace(problem, here.x(), prior, false);
            released = Vectors.norm(frame.gradient(here.gradient()))
                    < RELEASE * Vectors.norm(whole.gradient(here.gradient()));
            return released ? whole : frame;
        }
        return frame;
    }

    /** A guide has served once the modes to climb are unstable and it leads along them, or it has crossed a ridge. */
    private boolean guideHasServed(Subspace model, List<double[]> directions) {
        double slope = Vectors.dot(directions.get(0), directions.get(1));
        boolean crossed = guideRises && slope < 0;
        guideRises = slope > 0 && watchdog.steps() > 0;
        Eigensystem modes = model.eigensystem();
        if (!Double.isFinite(slope) || crossed) {
            return true;
        }
        if (modes.countBelow(0) < index) {
            return false;
        }
        double[] parts = modes.components(model.coordinates(directions.get(1)));
        double overlap = 0;
        for (int i = 0; i < index; i++) {
            overlap += parts[i] * parts[i];
        }
        return overlap > 0.1;
    }

    private TrialStep propose(Subspace model, List<double[]> directions) {
        double[] gradient = model.coordinates(directions.get(0));
        if (directions.size() > 1) {
            settles = false;
            double[] along = Vectors.normalize(model.coordinates(directions.get(1)));
            return TrialStep.guided(model, gradient, index, along, control.radius());
        }
        Optional<TrialStep> settling = settlings > 0 && !model.complete()
                ? TrialStep.settling(model, gradient, index, control.radius())
                : Optional.empty();
        settles = settling.isPresent();
        return settling.orElseGet(() -> TrialStep.proximal(model, gradient, index, control.rho(), control.radius()));
    }

    /** Returns the new site, or null if the step has to be taken back. */
    private @Nullable EvaluatedPoint tryStep(
            EvaluatedPoint here, TangentSpace frame, Subspace model, List<double[]> directions) {
        double[] local = new double[frame.dimension()];
        TrialStep proposal;
        double[] step;
        do {
            proposal = propose(model, directions);
            step = frame.step(model.vector(proposal.coordinates(), local));
        } while (!control.fits(Vectors.norm(local), evaluator.length(step)));
        step = curved ? displacement(here, frame, local) : step;
        EvaluatedPoint next = evaluator.visit(Vectors.sum(here.x(), 1, step));
        if (Vectors.distance(next.x(), here.x()) == 0) {
            throw new AttemptFailedException("the steps have become too short to move the point");
        }
        double length = evaluator.length(step);
        if (!next.finite()) {
            control.reject(length);
            return null;
        }
        double change = next.energy() - here.energy();
        double noisyBelow = 5 * problem.differenceStep() * problem.lengthScale();
        if (proposal.magnitude() < ROUNDING * Math.abs(here.energy()) || length < noisyBelow) {
            // The trapezoid rule on the slopes is free of the energy's rounding and noise.
            change = (Vectors.dot(here.gradient(), step) + Vectors.dot(next.gradient(), step)) / 2;
        }
        double error = Math.abs(change - proposal.change()) / proposal.magnitude();
        boolean worse = index == 0
                ? change > 0
                : error > 1 && Vectors.norm(frame.gradient(next.gradient())) > Vectors.norm(directions.get(0));
        curvature.learn(here, next);
        if (worse) {
            control.reject(length);
            return null;
        }
        if (settles) {
            // Such a step is easy to predict, and says nothing of how far a climb may go.
            settlings--;
            return next;
        }
        unstableBefore |= index > 0 && model.eigensystem().countBelow(0) >= index;
        // A secant model's curvature is too stale to tell that the valley's side has spoilt it.
        settlings = unstableBefore && curvature instanceof KrylovHessian ? SETTLINGS : 0;
        control.accept(error, proposal.shift(), Vectors.norm(local), length);
        return next;
    }

    @Override
    public void save(Deque<double[]> state) {
        state.addAll(List.of(new double[] {released ? 1 : 0}, control.save()));
        watchdog.save(state);
        curvature.save(state);
    }

    @Override
    public void restore(Deque<double[]> state) {
        released = state.remove()[0] > 0;
        control.restore(state.remove());
        watchdog.restore(state);
        curvature.restore(state);
    }

    @Override
    public double[] curvatures() {
        return curvatures;
    }

    @Override
    public double rho() {
        return control.lastRho();
    }

    @Override
    public List<double[]> modes() {
        List<double[]> modes = new ArrayList<>();
        for (int i = 0; lastModel != null && lastFrame != null && i < Math.min(index, lastModel.size()); i++) {
            modes.add(lastFrame.step(lastModel.mode(i)));
        }
        return modes;
    }
}
