package dev.saddler.runs.internal.task;

import dev.saddler.Options;
import dev.saddler.Progress;
import dev.saddler.ProgressListener;
import dev.saddler.Saddler;
import dev.saddler.runs.internal.problem.ProblemInstance;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses where the first search of a task with an outside calculator begins. That is where it began before, if the journal
 * then takes it to where it stopped. If it asks for other points, as it may in another release, it begins at its best point.
 */
public final class ResumedSearch {
    private final Replay replay;
    private Optional<BestPoint> best;

    public ResumedSearch(Replay replay) {
        this.replay = replay;
        best = replay.best();
    }

    /** Repeats the search on an instance whose energy is {@link Replay#answers}, and restarts it if it leaves the journal. */
    public void rehearse(ProblemInstance instance, double[] given, Options options) {
        boolean noted = best.isPresent();
        double[] origin = start(given);
        try {
            Saddler.find(instance.problem(), origin, options.withListener((progress, point) -> {
                if (!noted) {
                    improve(BestPoint.of(progress, point, options.index()));
                }
                return true;
            }));
        } catch (Replay.EndOfJournalException end) {
            if (replay.departed()) {
                // The first release noted no best point, but the record of a search that ended early has it.
                Optional<double[]> recorded =
                        replay.recorded().filter(point -> !noted).flatMap(point -> contract(instance, point));
                replay.restartAt(recorded.or(() -> best.map(BestPoint::point)).orElse(origin));
                best = Optional.empty();
            }
        } finally {
            replay.rewind();
        }
    }

    public double[] start(double[] given) {
        return replay.origin().filter(origin -> origin.length == given.length).orElse(given);
    }

    /** Options under which the first search, and no later one, notes its best point. */
    public Options noting(Options options) {
        return options.withListener(new ProgressListener() {
            private int searches;

            @Override
            public boolean onIteration(Progress progress, double[] point) {
                searches += progress.iteration() == 0 ? 1 : 0;
                BestPoint here = BestPoint.of(progress, point, options.index());
                if (searches == 1 && improve(here)) {
                    replay.keep(here);
                }
                return options.listener().onIteration(progress, point);
            }
        });
    }

    private boolean improve(BestPoint here) {
        boolean better = best.map(here::replaces).orElse(true);
        if (better) {
            best = Optional.of(here);
        }
        return better;
    }

    /** The inverse of {@link ProblemInstance#expand}, found by seeing where each coordinate's number is put. */
    private static Optional<double[]> contract(ProblemInstance instance, double[] listed) {
        double[] point = new double[instance.start().length];
        double[] numbers = instance.expandDirection(
                IntStream.rangeClosed(1, point.length).asDoubleStream().toArray());
        if (numbers.length != listed.length) {
            return Optional.empty();
        }
        for (int i = 0; i < listed.length; i++) {
            if (numbers[i] > 0) {
                point[(int) numbers[i] - 1] = listed[i];
            }
        }
        return Optional.of(point);
    }
}
