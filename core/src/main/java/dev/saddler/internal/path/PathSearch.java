package dev.saddler.internal.path;

import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/** Joins two minima: relaxes a string across a gap, refines its peaks, descends from them, and goes on to the next gap. */
public final class PathSearch {
    /** The strings that are relaxed before giving up, and the sweeps that relax each. */
    private static final int STRINGS = 60;

    private static final int COSTLY_STRINGS = 16;
    private static final int SWEEPS = 12;
    private static final int COSTLY_SWEEPS = 8;
    /** A first string has one image for this many length scales, within bounds. Each further attempt takes as many again. */
    private static final double SPACING = 0.25;

    private static final int FEWEST_IMAGES = 5;
    private static final int MOST_IMAGES = 15;
    /** A peak is near its saddle. A search that needs more than this is far from the string. */
    private static final int RETRIES = 2;

    private final Problem problem;
    private final Options options;
    private final SearchRunner runner;
    private final MinimaGraph graph;
    private final SplittableRandom random;
    private int strings;

    public PathSearch(SearchRunner runner, Options options) {
        problem = runner.problem();
        this.options = options;
        this.runner = runner;
        graph = new MinimaGraph(problem);
        random = new SplittableRandom(options.seed());
    }

    public ChainData between(double[] from, double[] to) {
        var builder = new ChainBuilder(problem);
        for (double[] end : List.of(from, to)) {
            Result minimum = runner.count(relax(end, graph.size() == 0));
            if (!minimum.converged()) {
                builder.add(Results.costing(minimum, runner.spent()));
                return builder.build();
            }
            graph.number(minimum);
        }
        if (graph.size() == 1) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the start and the end relax to the same minimum, of energy %.9g; give an end in another basin",
                    graph.minimum(0).energy()));
        }
        Optional<SearchRunner.HaltException> halt = Optional.empty();
        try {
            fillGaps();
        } catch (SearchRunner.HaltException ending) {
            halt = Optional.of(ending);
        }
        builder.add(graph.minimum(0));
        if (graph.shortestPath(0, 1).isPresent()) {
            follow(0, 1, builder);
        } else {
            MinimaGraph.Edge gap = graph.narrowestGap(0, 1);
            follow(0, gap.from(), builder);
            builder.gap(
                    halt.map(ending -> ending.status).orElse(runner.cutShort() ? Status.BUDGET : Status.DIVERGED),
                    describe(gap) + halt.map(Throwable::getMessage).orElse(remedy()));
            Result beyond = graph.minimum(gap.to());
            builder.add(Results.moved(
                    beyond,
                    problem.symmetry().alignment(beyond.point(), builder.last().point())));
            follow(gap.to(), 1, builder);
        }
        builder.account(runner.spent());
        return builder.build();
    }

    private Result relax(double[] end, boolean first) {
        try {
            return Search.find(problem, end, Descent.minimising(options));
        } catch (InvalidInputException fault) {
            throw first
                    ? fault
                    : new InvalidInputException("the end is no possible start: " + fault.getMessage(), fault);
        }
    }

    private void fillGaps() {
        while (strings < (problem.costlyEnergy() ? COSTLY_STRINGS : STRINGS)) {
            Optional<MinimaGraph.Edge> gap = graph.nextGap(0, 1);
            if (gap.isEmpty()) {
                return;
            }
            strings++;
            for (StringMethod.Peak peak : peaks(gap.get())) {
                if (graph.shortestPath(0, 1).isEmpty()) {
                    refine(peak);
                }
            }
        }
    }

    private List<StringMethod.Peak> peaks(MinimaGraph.Edge gap) {
        Result from = graph.minimum(gap.from());
        Result to = graph.minimum(gap.to());
        int effort = 1 + graph.attempt(gap);
        int images = effort
                * (int) Math.max(
                        FEWEST_IMAGES, Math.min(MOST_IMAGES, graph.distance(gap) / (SPACING * problem.lengthScale())));
        double[] end = graph.aligned(to.point(), from.point());
        List<double[]> points =
                new ArrayList<>(problem.interpolation().between(from.point(), end, images, random.nextLong()));
        if (effort > 1) {
            bend(points, problem.distance(from.point(), end));
        }
        points.add(0, from.point());
        points.add(end);
        return runner.using(options.maxEvaluations(), List.of(), evaluator -> {
            var string = new StringMethod(points, from.energy(), to.energy(), image -> evaluator);
            string.relax(effort * (problem.costlyEnergy() ? COSTLY_SWEEPS : SWEEPS));
            return string.peaks();
        });
    }

    /** Bends a guess that has failed before, by a tenth of its length: it may follow a line of symmetry over a maximum. */
    private void bend(List<double[]> images, double length) {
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

    private void refine(StringMethod.Peak peak) {
        Options seeded = options.withSeed(random.nextLong());
        Result saddle = runner.find(
                peak.x(),
                seeded.withIndex(1).withDirection(peak.tangent()).withRetries(Math.min(RETRIES, options.retries())));
        if (saddle.converged() && graph.addIfNew(saddle)) {
            ElementaryStep step = ElementaryStep.through(problem, saddle, seeded);
            runner.count(step.before().end());
            if (runner.record(step.after().end()).converged()
                    && runner.requireUsable(step.before().end()).converged()) {
                graph.add(step);
            }
        }
    }

    /** Adds the elementary steps between two joined minima, each turned and shifted to begin where the last one ended. */
    private void follow(int from, int to, ChainBuilder builder) {
        for (MinimaGraph.Edge edge : graph.shortestPath(from, to).orElseThrow()) {
            ElementaryStep step = graph.step(edge).orElseThrow();
            builder.add(step.moved(problem.symmetry()
                    .alignment(step.before().end().point(), builder.last().point())));
        }
    }

    private String describe(MinimaGraph.Edge gap) {
        return String.format(
                Locale.ROOT,
                "The chain has a gap between the minima of energy %.9g and %.9g, which are %.3g apart. %d strings met %d minima in all. ",
                graph.minimum(gap.from()).energy(),
                graph.minimum(gap.to()).energy(),
                graph.distance(gap),
                strings,
                graph.size());
    }

    private String remedy() {
        return runner.cutShort()
                ? "Some searches ran out of their budget: raise max-evaluations or max-iterations."
                : "Run path between those two with another seed, or by way of a state between them.";
    }
}
