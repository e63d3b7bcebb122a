package dev.saddler.internal.continuation;

import dev.saddler.Engine;
import dev.saddler.Evaluations;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import dev.saddler.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Continuation in a parameter, with a {@link PredictorCorrector}. A step must predict its end, and the step back its beginning.
 * Otherwise it is halved, so the steps close in on a fold and never pass it to another branch.
 */
public final class Continuation {
    /** The shortest step, as a share of that between two values. */
    private static final double SHORTEST = 0x1p-24;

    /** A converged point's error in length scales. Shorter steps allow for less, or they would slip onto a branch that they meet. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Near a fold the curvature along the branch falls as the root of the distance: after the shortest step, far below this share. */
    private static final double SOFTENED = 0.1;

    /** A point that still moves by this many length scales in the shortest steps is running away. */
    private static final double RUNNING = 0.05;

    private final DoubleFunction<Problem> family;
    private final Options options;
    private final List<Result> points = new ArrayList<>();

    /** The last point on the branch, its value of the parameter and its problem, and the step to it. */
    private double[] x;

    private double value;
    private Problem problem;
    private double[] stride;

    /** The calls since the last of the points. */
    private Evaluations spent = ResultFactory.NO_CALLS;

    public Continuation(DoubleFunction<Problem> family, double first, double[] start, Options options) {
        this.family = family;
        this.options = options;
        value = first;
        problem = family.apply(first);
        x = start;
        stride = new double[start.length];
    }

    /** Searches at the first of the values, and follows that point through the others. */
    public BranchData through(double[] values) {
        Result first = Search.find(problem, x, options);
        points.add(first);
        x = first.point();
        if (!first.converged() && first.status() != Status.UNVERIFIED) {
            return end(first.status(), OptionalDouble.empty(), first.message().orElseThrow());
        }
        var measurer = new SearchRunner(problem);
        problem = values.length > 1 ? measurer.measureScales(x) : problem;
        spent = measurer.spent();
        try {
            for (int i = 1; i < values.length; i++) {
                if (!advanceTo(values[i])) {
                    return spent.total() >= options.maxEvaluations() ? outOfBudget() : deadEnd(values);
                }
                Result point = verify();
                points.add(Results.costing(point, spent));
                spent = ResultFactory.NO_CALLS;
                if (!point.converged() && point.status() != Status.UNVERIFIED) {
                    return end(
                            point.status(),
                            OptionalDouble.empty(),
                            point.message().orElseThrow());
                }
            }
        } catch (SearchRunner.HaltException halt) {
            return end(halt.status, OptionalDouble.empty(), String.valueOf(halt.getMessage()));
        }
        Status status = points.stream().allMatch(Result::converged) ? Status.CONVERGED : Status.UNVERIFIED;
        return new BranchData(List.copyOf(points), status, OptionalDouble.empty(), Optional.empty());
    }

    private boolean advanceTo(double target) {
        double origin = value;
        double share = 1;
        for (double done = 0; done < 1; ) {
            if (share < SHORTEST || spent.total() >= options.maxEvaluations()) {
                return false;
            }
            double next = Math.min(1, done + share);
            if (stepTo(next == 1 ? target : origin + next * (target - origin), share)) {
                share = Math.min(1, 2 * share);
                done = next;
            } else {
                share = (next - done) / 2;
            }
        }
        return true;
    }

    private boolean stepTo(double next, double share) {
        Problem ahead;
        try {
            ahead = family.apply(next).withScalesOf(problem);
        } catch (InvalidInputException undefined) {
            return false;
        }
        var forward = new SearchRunner(ahead);
        var backward = new SearchRunner(problem);
        try {
            long budget = options.maxEvaluations() - spent.total();
            Optional<double[]> none = Optional.empty();
            double[] found = backward.using(
                            budget,
                            none,
                            old -> forward.using(
                                    budget,
                                    none,
                                    changed -> new PredictorCorrector(old, changed, share * NEGLIGIBLE).carry(x)))
                    .orElse(null);
            if (found == null) {
                return false;
            }
            stride = Vectors.sum(found, -1, x);
            x = found;
            value = next;
            problem = ahead;
            return true;
        } finally {
            spent = spent.plus(forward.spent()).plus(backward.spent());
        }
    }

    /** The checked point, whatever its index. A search takes over where Newton's method has left it short of the tolerance. */
    private Result verify() {
        var runner = new SearchRunner(problem);
        try {
            Options once = options.withRetries(0)
                    .withEngine(options.engine() == Engine.PAPER ? Engine.AUTO : options.engine())
                    .withIndex(points.get(points.size() - 1).index().orElse(options.index()));
            Result point = runner.find(x, once.withMaxIterations(0));
            if (point.status() == Status.BUDGET) {
                point = runner.find(x, once.withIndex(runner.indexAt(x, options)));
            }
            x = point.point();
            return point.status() == Status.WRONG_INDEX ? Results.withStatus(point, Status.CONVERGED) : point;
        } finally {
            spent = spent.plus(runner.spent());
        }
    }

    private BranchData outOfBudget() {
        return end(
                Status.BUDGET,
                OptionalDouble.empty(),
                "The budget of " + options.maxEvaluations() + " evaluations for one value ran out at "
                        + Numbers.brief(value) + ". Raise max-evaluations.");
    }

    private BranchData deadEnd(double[] values) {
        String place = Numbers.brief(value);
        if (problem.length(stride) > RUNNING * problem.lengthScale()) {
            return end(Status.DIVERGED, OptionalDouble.empty(), "The point runs away to infinity near " + place + ".");
        }
        double earlier = 0;
        for (int i : new int[] {0, points.size() - 1}) {
            earlier = Math.max(
                    earlier,
                    curvature(
                            family.apply(values[i]).withScalesOf(problem),
                            points.get(i).point()));
        }
        if (curvature(problem, x) < SOFTENED * earlier) {
            return end(
                    Status.DIVERGED,
                    OptionalDouble.of(value),
                    "The branch ends at a fold near " + place
                            + ", where the point merges with another and vanishes. No point beyond continues it.");
        }
        return end(
                Status.DIVERGED,
                OptionalDouble.empty(),
                "The branch cannot be followed beyond " + place
                        + ". Check that the energy is defined and smooth there, and that the first point is not degenerate.");
    }

    /** The size of H s for the last step s, which near a fold is the Hessian's null vector. NaN if there was no step. */
    private double curvature(Problem there, double[] point) {
        var runner = new SearchRunner(there);
        try {
            return !(Vectors.norm(stride) > 0)
                    ? Double.NaN
                    : runner.using(Long.MAX_VALUE, Double.NaN, calls -> {
                        double[] product = new double[point.length];
                        calls.hessian(calls.visit(point.clone()), true).apply(stride, product);
                        TangentSpace space = TangentSpace.ofPrior(there, point);
                        return Vectors.norm(space.gradient(product));
                    });
        } catch (NotFiniteException edge) {
            return Double.NaN;
        } finally {
            spent = spent.plus(runner.spent());
        }
    }

    /** The last point counts the calls that led to no further one. */
    private BranchData end(Status status, OptionalDouble fold, String message) {
        Result last = points.remove(points.size() - 1);
        points.add(Results.costing(last, last.evaluations().plus(spent)));
        return new BranchData(List.copyOf(points), status, fold, Optional.of(message));
    }
}
