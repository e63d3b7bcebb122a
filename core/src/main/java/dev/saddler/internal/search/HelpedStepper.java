package dev.saddler.internal.search;

import dev.saddler.CalculatorException;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.Tolerance;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Steps to the stationary point of a {@link CorrectedHelper} within a trust radius, and compares each answer with the model's
 * prediction. Once the model is of no use, a plain engine goes on with the answers so far.
 */
final class HelpedStepper implements Stepper {
    /** The helper's calls for each step. */
    private static final int STEP_BUDGET = 150;

    /** The model is converged to this share of the tolerance, and at least to the next share of the present gradient. */
    private static final double MODEL_TOLERANCE = 0.2;

    private static final double MODEL_REDUCTION = 0.02;

    /** The furthest that one step goes, in length scales. */
    private static final double RADIUS = 0.6;

    /** A prediction is poor if it misses more than this share of the change of the gradient. */
    private static final double POOR = 0.7;

    /** The helper is dropped after so many poor predictions beyond the good ones, and after so many steps. */
    private static final int MOST_POOR = 2;

    private static final int MOST_STEPS = 20;

    /** If the gradient has never fallen to this share of the first when the helper is dropped, the steps have led nowhere. */
    private static final double PROGRESS = 0.1;

    private final CorrectedHelper model;
    private final Stepper plain;
    private final Evaluator evaluator;
    private final Problem problem;
    private final StopTest stop;
    private final Options options;
    private final List<EvaluatedPoint> visited = new ArrayList<>();
    private double radius;
    private int poor;
    private boolean dropped;

    /** The predictions were poor, and led nowhere. The helper's guess is then no better than the start. */
    static final class MisledException extends RuntimeException {
        MisledException() {
            super(null, null, false, false);
        }
    }

    HelpedStepper(CorrectedHelper model, Stepper plain, Evaluator evaluator, StopTest stop, Options options) {
        this.model = model;
        this.plain = plain;
        this.evaluator = evaluator;
        this.stop = stop;
        this.options = options;
        problem = evaluator.problem();
        radius = RADIUS * problem.lengthScale();
    }

    @Override
    public void learn(List<EvaluatedPoint> earlier) {
        visited.addAll(earlier);
    }

    @Override
    public EvaluatedPoint next(EvaluatedPoint here) {
        if (dropped) {
            return plain.next(here);
        }
        if (visited.size() > MOST_STEPS
                || !model.refit(here.x(), evaluator.noise().deviation())) {
            drop();
            return plain.next(here);
        }
        Optional<EvaluatedPoint> answer = stationaryPointNear(here).flatMap(this::visit);
        EvaluatedPoint next = answer.orElse(here);
        boolean good = answer.isPresent() && miss(here, next) < POOR;
        poor += good ? -1 : 1;
        radius = good ? Math.min(2 * radius, RADIUS * problem.lengthScale()) : problem.distance(next.x(), here.x()) / 2;
        answer.ifPresent(visited::add);
        if (answer.isEmpty() || poor == MOST_POOR) {
            model.drop("predicts the forces poorly");
            if (visited.stream()
                    .allMatch(point -> stop.excess(point) > Math.max(1, PROGRESS * stop.excess(visited.get(0))))) {
                throw new MisledException();
            }
            drop();
        }
        return answer.orElseGet(() -> plain.next(here));
    }

    private void drop() {
        dropped = true;
        plain.learn(visited);
    }

    /** If the program itself has failed, the plain engine's first call reports it. */
    private Optional<EvaluatedPoint> visit(double[] x) {
        try {
            return Optional.of(evaluator.visit(x)).filter(EvaluatedPoint::finite);
        } catch (CalculatorException e) {
            return Optional.empty();
        }
    }

    /** Where the model's search ends or leaves the radius. Empty if it cannot move. */
    private Optional<double[]> stationaryPointNear(EvaluatedPoint here) {
        double[] last = here.x().clone();
        double reach = Math.min(radius, options.maxStep().orElse(radius));
        Options inner = HelpedSearch.onHelper(Options.index(options.index()))
                .withSeed(options.seed())
                .withTolerance(Tolerance.of(
                        "gradient",
                        gradient -> stop.excess(new EvaluatedPoint(here.x(), 0, gradient)),
                        Math.min(MODEL_TOLERANCE, MODEL_REDUCTION * stop.excess(here) + Double.MIN_NORMAL)))
                .withVerify(Verify.NONE)
                .withRetries(0)
                .withMaxEvaluations(STEP_BUDGET)
                .withMaxStep(Math.min(reach / 2, problem.maxStep()))
                .withListener((progress, point) -> {
                    boolean within = problem.distance(point, here.x()) <= reach;
                    if (within) {
                        Vectors.copy(point, last);
                    }
                    return within;
                });
        try {
            Result found = Search.find(model.problem(), here.x(), inner);
            return Optional.of(found.status() == Status.UNVERIFIED ? found.point() : last)
                    .filter(point -> problem.distance(point, here.x()) > 0);
        } catch (InvalidInputException | IllegalStateException undefined) {
            return Optional.empty();
        }
    }

    /** The model's error in the gradient after a step, over the gradient's change, in the prior's variables. */
    private double miss(EvaluatedPoint from, EvaluatedPoint to) {
        double[] predicted = new double[to.x().length];
        model.evaluate(to.x(), predicted);
        TangentSpace space = TangentSpace.ofPrior(problem, to.x());
        return Vectors.norm(space.gradient(Vectors.sum(to.gradient(), -1, predicted)))
                / Vectors.norm(space.gradient(Vectors.sum(to.gradient(), -1, from.gradient())));
    }

    @Override
    public EvaluatedPoint leave(EvaluatedPoint here, double[] mode) {
        EvaluatedPoint next = plain.leave(here, mode);
        visited.add(next);
        return next;
    }

    @Override
    public double[] curvatures() {
        return plain.curvatures();
    }

    @Override
    public double rho() {
        return dropped ? plain.rho() : Double.NaN;
    }

    @Override
    public List<double[]> modes() {
        return plain.modes();
    }
}
