package dev.saddler;

import dev.saddler.internal.search.HelpedSearch;
import dev.saddler.internal.search.PointClassifier;
import dev.saddler.internal.search.Search;

/**
 * Finds and classifies stationary points.
 *
 * <pre>{@code
 * Energy well = (x, gradient) -> {
 *     gradient[0] = 4 * x[0] * (x[0] * x[0] - 1);
 *     gradient[1] = 2 * x[1];
 *     return Math.pow(x[0] * x[0] - 1, 2) + x[1] * x[1];
 * };
 * Result saddle = Saddler.find(well, new double[] {0.3, 0.2}, Options.index(1));
 * }</pre>
 *
 * Calls share no state, so they may run side by side. They never change the arrays that they are given. Each throws
 * {@link InvalidInputException} if the index is above the dimension or the energy is not finite at the start.
 */
public final class Saddler {
    private Saddler() {}

    /** Searches from {@code start} for a stationary point of an energy of which nothing else is known. */
    public static Result find(Energy energy, double[] start, Options options) {
        return find(Problem.of(energy), start, options);
    }

    /** Searches from {@code start} for a stationary point. A search that fails says so in its result. */
    public static Result find(Problem problem, double[] start, Options options) {
        return HelpedSearch.applies(problem, options)
                ? new HelpedSearch(problem, options).find(start)
                : Search.find(problem, start, options);
    }

    /** Throws what {@link #find} would throw for a start and options, as far as that takes no call of the energy. */
    public static void validate(Problem problem, double[] start, Options options) {
        Search.validate(problem, start, options);
    }

    /**
     * Classifies a point as it stands, with the Nash regrets for the index of the options.
     *
     * @throws CalculatorException if the energy does
     */
    public static Classification check(Problem problem, double[] x, Options options) {
        PointClassifier.validate(problem, x, options);
        return PointClassifier.classify(problem, x, options, true);
    }

    /**
     * As {@link #check}, without the regrets and their cost. With {@link Verify#FULL} it gives all eigenvalues.
     *
     * @throws CalculatorException if the energy does
     */
    public static Classification inspect(Problem problem, double[] x, Options options) {
        PointClassifier.validate(problem, x, options.withIndex(0));
        return PointClassifier.classify(problem, x, options, false);
    }
}
