package dev.saddler.internal.path;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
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
        double length = problem.distance(gap.from(), gap.to());
        double scales = length / problem.lengthScale();
        int images = effort * (int) Math.max(FEWEST_IMAGES, Math.min(MOST_IMAGES, scales / SPACING));
        List<double[]> points =
                new ArrayList<>(problem.interpolation().between(gap.from(), gap.to(), images, random.nextLong()));
        if (attempt > 0) {
            bend(problem, points, length, random);
        }
        points.add(0, gap.from());
        points.add(gap.to());
        return runner.using(options.maxEvaluations(), Optional.empty(), evaluator -> {
            var string = new StringMethod(points, gap.fromEnergy(), gap.toEnergy(), image -> evaluator);
            string.relax(effort * (problem.costlyEnergy() ? COSTLY_SWEEPS : SWEEPS));
            return Optional.of(string.peaks());
        });
    }

    /** Bends a guess that has failed before, by a tenth of its length: it may follow a line of symmetry over a maximum. */
    static void bend(Problem problem, List<double[]> images, double length, SplittableRandom random) {
        TangentSpace space = TangentSpace.ofPrior(problem, images.get(images.size() / 2));
        double[] offset = space.step(
                problem.unlikeScales()
                        ? space.random(random)
                        : space.gradient(Vectors.random(space.dimension(), random)));
        Vectors.scale(offset, 1 / problem.length(offset));
        for (int i = 0; i < images.size(); i++) {
            Vectors.add(images.get(i), length / 10 * Math.sin(Math.PI * (i + 1) / (images.size() + 1)), offset);
        }
    }
}
