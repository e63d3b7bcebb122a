package dev.saddler.runs.internal.folder;

import dev.saddler.Energy;
import dev.saddler.runs.internal.task.BestPoint;
import dev.saddler.runs.internal.task.Replay;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A task's {@link Replay}. The journal holds digests and no points, so a file beside it, laid out as a {@link
 * CheckpointFile}, has three arrays: the journal's length at the last restart with the best point's rank, the point of that
 * restart, and the best point. A point that is not known is empty.
 */
final class JournalReplay implements Replay {
    private static final double[] UNKNOWN = {};

    private final TaskStore store;
    private final CheckpointFile file;
    private final Optional<double[]> recorded;
    private long restart;
    private double[] origin = UNKNOWN;
    private BestPoint best = new BestPoint(UNKNOWN, Double.POSITIVE_INFINITY);

    JournalReplay(TaskStore store, Path path, Optional<double[]> recorded) {
        this.store = store;
        this.recorded = recorded;
        file = new CheckpointFile(path);
        List<double[]> saved = file.last();
        if (!saved.isEmpty()) {
            restart = (long) saved.get(0)[0];
            origin = saved.get(1);
            best = new BestPoint(saved.get(2), saved.get(0)[1]);
        }
    }

    /** A search with a checkpoint goes on from that instead. */
    @Override
    public boolean pending() {
        return store.hasJournal() && store.checkpoints().last().isEmpty();
    }

    @Override
    public Energy answers() {
        return store.journal((x, gradient) -> {
            throw new EndOfJournalException();
        });
    }

    @Override
    public boolean departed() {
        return store.journal().unreplayedFrom(restart);
    }

    @Override
    public void rewind() {
        store.close();
    }

    @Override
    public Optional<double[]> origin() {
        return Optional.of(origin).filter(point -> point.length > 0);
    }

    @Override
    public void restartAt(double[] point) {
        restart = store.journal().length();
        origin = point;
        keep(new BestPoint(point, Double.POSITIVE_INFINITY));
    }

    @Override
    public Optional<BestPoint> best() {
        return Optional.of(best).filter(known -> known.point().length > 0);
    }

    @Override
    public void keep(BestPoint point) {
        best = point;
        file.keep(List.of(new double[] {(double) restart, best.rank()}, origin, best.point()));
    }

    @Override
    public Optional<double[]> recorded() {
        return recorded;
    }
}
