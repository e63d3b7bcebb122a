package dev.saddler.internal.path;

import dev.saddler.Evaluations;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Profile;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.search.HelpedSearch;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds a chain on a helper, and refines each of its points on the costly energy. Only the helper has then shown which minima
 * a saddle joins. If a point fails or moves far, the plain method runs instead.
 */
public final class HelpedChain {
    /** A refined point stands for the helper's if no coordinate has moved by more than this many length scales. */
    private static final double NEAR = 0.5;

    /** The helper's calls for each search and descent. */
    private static final int BUDGET = 3000;

    /** A refinement that takes more iterations has left the helper's point. */
    private static final int ITERATIONS = 30;

    private final Problem problem;
    private final Options options;
    private final Options cheap;

    /** It learns from the answers at all points of the chain. */
    private final CorrectedHelper model;

    private Evaluations spent = ResultFactory.NO_CALLS;
    private boolean helped;

    /** Whether the last refinement converged with the helper. */
    private boolean corrected;

    /** The problem must have a helper. */
    public HelpedChain(Problem problem, Options options) {
        this.problem = problem;
        this.options = options;
        model = new CorrectedHelper(problem);
        cheap = HelpedSearch.onHelper(options).withMaxEvaluations(BUDGET);
    }

    /** Whether the helper showed the connections of the chain that was returned. */
    public boolean helped() {
        return helped;
    }

    public ChainData descend(double[] start) {
        var search = new HelpedSearch(model, options.withIndex(1));
        Result saddle = search.find(start);
        Supplier<ChainData> plain = () -> ChainBuilder.around(problem, saddle, options);
        if (!saddle.converged() || !search.helped()) {
            return plain.get();
        }
        return refine(() -> ChainBuilder.around(model.problem(), saddle, cheap), (place, length) -> place == 1)
                .orElseGet(() -> without(plain));
    }

    /** The ends come first and from where they were given, since they are often minima of the costly energy already. */
    public ChainData barrier(double[] from, double[] to) {
        Result start = minimum(from);
        Result end = stationary(start) ? ChainAssembly.secondEnd(() -> minimum(to)) : start;
        Function<BarrierSearch, ChainData> join = search -> search.between(from, () -> start, to, () -> end);
        Supplier<ChainData> plain = () -> join.apply(new BarrierSearch(problem, options));
        if (!stationary(end)) {
            return plain.get();
        }
        Supplier<Optional<ChainData>> attempt = () -> refine(
                () -> join.apply(new BarrierSearch(model.problem(), cheap)),
                (place, length) -> place == 0 || place == length - 1);
        // A point that has moved far has corrected the model there, whose chain may now hold.
        return attempt.get()
                .or(() -> corrected ? attempt.get() : Optional.empty())
                .orElseGet(() -> without(plain));
    }

    private Result minimum(double[] near) {
        return new HelpedSearch(model, Descent.minimising(options)).refine(near);
    }

    /** {@code costly} says, from its place and the chain's length, whether a point belongs to the costly energy already. */
    private Optional<ChainData> refine(Supplier<ChainData> onHelper, BiPredicate<Integer, Integer> costly) {
        long before = model.calls();
        ChainData guess;
        try {
            guess = onHelper.get();
        } catch (InvalidInputException | IllegalStateException undefined) {
            return Optional.empty();
        } finally {
            spent = spent.plus(ResultFactory.helping(model.calls() - before));
        }
        if (guess.gap().isPresent()
                || guess.points().size() < 3
                || !guess.points().stream().allMatch(HelpedChain::stationary)) {
            return Optional.empty();
        }
        Evaluations onPaths = spent;
        List<Result> points = new ArrayList<>();
        for (Result given : guess.points()) {
            int i = points.size();
            double[] x = given.point();
            boolean minimum = i % 2 == 0;
            Result point = costly.test(i, guess.points().size())
                    ? given
                    : refined(x, minimum ? Descent.minimising(options) : options.withIndex(1));
            boolean ordered =
                    i == 0 || minimum == (point.energy() < points.get(i - 1).energy());
            if (!ordered || !standsFor(point, x, minimum)) {
                return Optional.empty();
            }
            points.add(point);
        }
        points.set(1, Results.costing(points.get(1), points.get(1).evaluations().plus(onPaths)));
        helped = true;
        Status status = points.stream().allMatch(Result::converged) ? Status.CONVERGED : Status.UNVERIFIED;
        return Optional.of(new ChainData(
                List.copyOf(points), through(guess.profile(), points), status, OptionalInt.empty(), Optional.empty()));
    }

    private Result refined(double[] guess, Options own) {
        var search = new HelpedSearch(model, own.withMaxIterations(Math.min(ITERATIONS, own.maxIterations())));
        Result result = search.refine(guess);
        corrected = search.helped() && result.converged();
        spent = spent.plus(result.evaluations());
        return result;
    }

    private static boolean stationary(Result point) {
        return point.converged() || point.status() == Status.UNVERIFIED;
    }

    private boolean standsFor(Result point, double[] guess, boolean minimum) {
        if (minimum && problem.species().isPresent()) {
            return stationary(point) && problem.species().get().same(point.point(), guess);
        }
        double moved = Arrays.stream(Vectors.sum(point.point(), -1, guess))
                .map(Math::abs)
                .max()
                .orElse(0);
        return (minimum ? stationary(point) : point.converged()) && moved <= NEAR * problem.lengthScale();
    }

    /** The helper's profile, with each descent's energies stretched to run between those of its refined ends. */
    private static Profile through(Profile profile, List<Result> points) {
        double[] given = profile.energies();
        double[] energies = given.clone();
        List<double[]> places = new ArrayList<>(profile.points());
        int[] marks = profile.marks();
        for (int k = 1; k < marks.length; k++) {
            double start = points.get(k - 1).energy();
            double stretch = (points.get(k).energy() - start) / (given[marks[k]] - given[marks[k - 1]]);
            for (int i = marks[k - 1]; i < marks[k]; i++) {
                energies[i] = start + stretch * (given[i] - given[marks[k - 1]]);
            }
        }
        for (int k = 0; k < marks.length; k++) {
            energies[marks[k]] = points.get(k).energy();
            if (!places.isEmpty()) {
                places.set(marks[k], points.get(k).point());
            }
        }
        return ResultFactory.profile(profile.distances(), energies, marks, places);
    }

    /** The plain method's chain, with the calls that were spent in vain. */
    private ChainData without(Supplier<ChainData> plain) {
        model.drop("gave no path that holds for the costly energy");
        ChainData chain = plain.get();
        List<Result> points = new ArrayList<>(chain.points());
        int payer = Math.min(1, points.size() - 1);
        points.set(
                payer,
                Results.costing(
                        points.get(payer), points.get(payer).evaluations().plus(spent)));
        return new ChainData(List.copyOf(points), chain.profile(), chain.status(), chain.gap(), chain.gapMessage());
    }
}
