package dev.saddler.internal.path;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.search.SearchRunner;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Guesses the saddles between two minima as the peaks of a roughly relaxed string. */
record StringGuess(SearchRunner runner, Options options, SplittableRandom random) {
    /** The sweeps that relax a first string. */
    private static final int SWEEPS = 12;

    private static final int COSTLY_SWEEPS = 8;
    /** A first string has one image for this many length scales, within bounds. Each further attempt takes as many again. */
    private static final double SPACING = 0.25;

    private static final int FEWEST_IMAGES = 5;
    private static final int MOST_IMAGES = 15;

    /** The peaks in order, or nothing if the budget ended the string. {@code attempt} counts earlier strings here. */
    Optional<List<StringMethod.Peak>> peaks(Gap gap, int attempt) {
        Problem problem = runner.problem();
        int effort = 1 + attempt;
        double scales = problem.distance(gap.from(), gap.to()) / problem.lengthScale();
        int images = effort * (int) Math.max(FEWEST_IMAGES, Math.min(MOST_IMAGES, scales / SPACING));
        List<double[]> points = gap.images(problem, images, attempt > 0, random);
        return runner.using(options.maxEvaluations(), Optional.empty(), evaluator -> {
            var string = new StringMethod(points, gap.fromEnergy(), gap.toEnergy(), image -> evaluator);
            string.relax(effort * (problem.costlyEnergy() ? COSTLY_SWEEPS : SWEEPS));
            return Optional.of(string.peaks());
        });
    }
}
