package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.path.StringMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/** Joins two minima: relaxes a string across a gap, refines its peaks, descends from them, and goes on to the next gap. */
final class Connection {
    /** The strings that are laid before giving up, and the sweeps that relax each. */
    private static final int STRINGS = 60;

    private static final int COSTLY_STRINGS = 16;
    private static final int SWEEPS = 12;
    private static final int COSTLY_SWEEPS = 8;
    /** A first string has one image for this many length scales, within bounds. Each further attempt takes as many again. */
    private static final double SPACING = 0.25;

    private static final int FEWEST_IMAGES = 5;
    private static final int MOST_IMAGES = 15;
    /** A peak is near its saddle. A search that needs more than this has left the string behind. */
    private static final int RETRIES = 2;

    private final Problem problem;
    private final Options options;
    private final Ledger ledger;
    private final Network network;
    private final SplittableRandom random;
    private int strings;

    Connection(Problem problem, Options options) {
        this.problem = problem;
        this.options = options;
        ledger = new Ledger(problem);
        network = new Network(problem);
        random = new SplittableRandom(options.seed());
    }

    Chain between(double[] from, double[] to) {
        var builder = new ChainBuilder(problem);
        for (double[] end : List.of(from, to)) {
            Result minimum = ledger.count(relax(end, network.size() == 0));
            if (!minimum.converged()) {
                builder.add(Results.costing(minimum, ledger.spent()));
                return builder.build();
            }
            network.number(minimum);
        }
        if (network.size() == 1) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the start and the end relax to the same minimum, of energy %.9g; give an end in another basin",
                    network.minimum(0).energy()));
        }
        Optional<Ledger.Halt> halt = Optional.empty();
        try {
            fillGaps();
        } catch (Ledger.Halt ending) {
            halt = Optional.of(ending);
        }
        builder.add(network.minimum(0));
        if (network.way(0, 1).isPresent()) {
            follow(0, 1, builder);
        } else {
            Network.Hop gap = network.narrowestGap(0, 1);
            follow(0, gap.from(), builder);
            builder.gap(
                    halt.map(ending -> ending.status).orElse(ledger.cutShort() ? Status.BUDGET : Status.DIVERGED),
                    describe(gap) + halt.map(Throwable::getMessage).orElse(remedy()));
            Result beyond = network.minimum(gap.to());
            builder.add(Results.moved(
                    beyond,
                    problem.symmetry().alignment(beyond.point(), builder.last().point())));
            follow(gap.to(), 1, builder);
        }
        builder.account(ledger.spent());
        return builder.build();
    }

    private Result relax(double[] end, boolean first) {
        try {
            return Saddler.find(problem, end, Descent.minimising(options));
        } catch (InvalidInputException fault) {
            throw first
                    ? fault
                    : new InvalidInputException("the end is no possible start: " + fault.getMessage(), fault);
        }
    }

    private void fillGaps() {
        while (strings < (problem.costlyEnergy() ? COSTLY_STRINGS : STRINGS)) {
            Optional<Network.Hop> gap = network.nextGap(0, 1);
            if (gap.isEmpty()) {
                return;
            }
            strings++;
            for (StringMethod.Peak peak : peaks(gap.get())) {
                if (network.way(0, 1).isEmpty()) {
                    refine(peak);
                }
            }
        }
    }

    private List<StringMethod.Peak> peaks(Network.Hop gap) {
        Result from = network.minimum(gap.from());
        Result to = network.minimum(gap.to());
        int effort = 1 + network.attempt(gap);
        int images = effort
                * (int) Math.max(
                        FEWEST_IMAGES,
                        Math.min(MOST_IMAGES, network.distance(gap) / (SPACING * problem.lengthScale())));
        double[] end = network.aligned(to.point(), from.point());
        List<double[]> points =
                new ArrayList<>(problem.interpolation().between(from.point(), end, images, random.nextLong()));
        if (effort > 1) {
            bend(points, Vectors.distance(from.point(), end));
        }
        points.add(0, from.point());
        points.add(end);
        return ledger.using(options.maxEvaluations(), List.of(), evaluator -> {
            var string = new StringMethod(points, from.energy(), to.energy(), image -> evaluator);
            string.relax(effort * (problem.costlyEnergy() ? COSTLY_SWEEPS : SWEEPS));
            return string.peaks();
        });
    }

    /** Bows a guess that has failed before, by a tenth of its length: it may lie on a line of symmetry, over a summit. */
    private void bend(List<double[]> images, double length) {
        TangentSpace frame = TangentSpace.ofPrior(problem, images.get(images.size() / 2));
        double[] bow = Vectors.normalize(frame.step(frame.gradient(Vectors.random(frame.dimension(), random))));
        for (int i = 0; i < images.size(); i++) {
            Vectors.add(images.get(i), length / 10 * Math.sin(Math.PI * (i + 1) / (images.size() + 1)), bow);
        }
    }

    private void refine(StringMethod.Peak peak) {
        Options seeded = options.withSeed(random.nextLong());
        Result saddle = ledger.find(
                peak.x(),
                seeded.withIndex(1).withDirection(peak.tangent()).withRetries(Math.min(RETRIES, options.retries())));
        if (saddle.converged() && network.meet(saddle)) {
            Passage passage = Passage.through(problem, saddle, seeded);
            ledger.count(passage.before().end());
            if (ledger.enter(passage.after().end()).converged()
                    && ledger.heed(passage.before().end()).converged()) {
                network.add(passage);
            }
        }
    }

    /** Adds the passages between two joined minima, each turned and shifted to begin where the last one ended. */
    private void follow(int from, int to, ChainBuilder builder) {
        for (Network.Hop hop : network.way(from, to).orElseThrow()) {
            Passage passage = network.passage(hop).orElseThrow();
            builder.add(passage.moved(problem.symmetry()
                    .alignment(passage.before().end().point(), builder.last().point())));
        }
    }

    private String describe(Network.Hop gap) {
        return String.format(
                Locale.ROOT,
                "The chain has a gap between the minima of energy %.9g and %.9g, which are %.3g apart. %d strings met %d minima in all. ",
                network.minimum(gap.from()).energy(),
                network.minimum(gap.to()).energy(),
                network.distance(gap),
                strings,
                network.size());
    }

    private String remedy() {
        return ledger.cutShort()
                ? "Some searches ran out of their budget: raise max-evaluations or max-iterations."
                : "Run path between those two with another seed, or by way of a state between them.";
    }
}
