package dev.saddler.internal.surrogate;

import dev.saddler.CalculatorException;
import dev.saddler.Descriptors;
import dev.saddler.Energy;
import dev.saddler.Helper;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.RecentCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A problem's {@link Helper} plus a {@link GaussianProcess} for the costly energy less the helper's. A linear term makes up what
 * the fit misses at one answer, so the two energies and their gradients agree there. It counts the helper's calls, and
 * gives NaN once the helper's program has failed.
 */
public final class CorrectedHelper implements Energy {
    /** The dense fit and the dense Hessian of more variables take seconds each. */
    public static final int MOST_VARIABLES = 650;

    /** The helper's forces are taken to be precise enough for this difference step, in length scales. */
    private static final double DIFFERENCE_STEP = 2e-3;

    /** Of the answers between two fits, only the latest count. */
    private static final int MOST_NEW_ANSWERS = 40;

    private final Problem problem;
    private final Helper helper;
    private final RecentCalls answers;
    private final List<EvaluatedPoint> differences = new ArrayList<>();
    private Energy correction = (x, gradient) -> 0;
    private Optional<String> failure = Optional.empty();
    private long calls;

    /** The problem must have a helper. */
    public CorrectedHelper(Problem problem) {
        this.problem = problem;
        helper = problem.helper().orElseThrow();
        answers = new RecentCalls(problem, MOST_NEW_ANSWERS);
    }

    /** The costly problem. The answers to its calls enter the next {@link #refit}. */
    public Problem observed() {
        return answers.problem();
    }

    /** The problem with this energy. */
    public Problem problem() {
        return problem.withEnergy(this)
                .withCostlyEnergy(true)
                .withDifferenceStep(Math.min(DIFFERENCE_STEP, problem.differenceStep()));
    }

    public long calls() {
        return calls;
    }

    /** Tells the user that the work goes on without the helper. */
    public void drop(String reason) {
        helper.listener()
                .accept("The helper " + failure.map(message -> "failed").orElse(reason)
                        + ", so saddler goes on without it."
                        + failure.map(message -> " " + message).orElse(""));
    }

    /**
     * Refits to all answers so far, those of index checks included, around the one at a point. Returns false if the helper has
     * no energy there, or there are too many variables.
     */
    public boolean refit(double[] point, double noise) {
        if (point.length > MOST_VARIABLES) {
            return false;
        }
        answers.answers().stream()
                .map(this::difference)
                .filter(EvaluatedPoint::finite)
                .forEach(differences::add);
        answers.reset(List.of());
        differences.sort(Comparator.comparing(difference -> Arrays.equals(difference.x(), point)));
        if (differences.isEmpty()
                || !Arrays.equals(differences.get(differences.size() - 1).x(), point)) {
            return false;
        }
        EvaluatedPoint difference = differences.get(differences.size() - 1);
        var fit = new GaussianProcess(helper.descriptors().orElse(this::scaledVariables), differences, noise);
        double[] fitted = new double[point.length];
        double offset = difference.energy() - fit.evaluate(point, fitted);
        double[] tilt = Vectors.sum(difference.gradient(), -1, fitted);
        correction = (x, gradient) -> {
            double value = fit.evaluate(x, gradient);
            Vectors.add(gradient, 1, tilt);
            return value + offset + Vectors.dot(tilt, Vectors.sum(x, -1, difference.x()));
        };
        return true;
    }

    private EvaluatedPoint difference(EvaluatedPoint answer) {
        double[] cheap = new double[answer.x().length];
        double energy = answer.energy() - ask(answer.x(), cheap);
        return new EvaluatedPoint(answer.x(), energy, Vectors.sum(answer.gradient(), -1, cheap));
    }

    private Descriptors.Value[] scaledVariables(double[] x) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> new Descriptors.Value(
                        x[i] / problem.scale(i), new int[] {i}, new double[] {1 / problem.scale(i)}))
                .toArray(Descriptors.Value[]::new);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double[] added = new double[x.length];
        double energy = ask(x, gradient) + correction.evaluate(x, added);
        Vectors.add(gradient, 1, added);
        return energy;
    }

    private double ask(double[] x, double[] gradient) {
        if (failure.isEmpty()) {
            calls++;
            try {
                return helper.energy().evaluate(x, gradient);
            } catch (CalculatorException e) {
                failure = Optional.of(String.valueOf(e.getMessage()));
            }
        }
        Arrays.fill(gradient, Double.NaN);
        return Double.NaN;
    }
}
