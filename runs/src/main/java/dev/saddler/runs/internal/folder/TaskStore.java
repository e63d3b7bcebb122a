package dev.saddler.runs.internal.folder;

import dev.saddler.Checkpoints;
import dev.saddler.Energy;
import dev.saddler.SearchMemory;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.Replay;
import dev.saddler.runs.internal.task.ResumeStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One unfinished task's files under {@code journal/}. They are made when first needed. */
public final class TaskStore implements ResumeStore {
    static final String FOLDER = "journal";

    private final Path calls;
    private final Path checkpoint;
    private final Path best;
    private final Optional<Outcome> earlier;
    private final AtomicLong newCalls = new AtomicLong();
    private @Nullable Journal journal;
    private boolean resumed;

    /** The length of a calculator's answers; 0 until one is asked for. */
    private volatile int answerLength;

    public TaskStore(Path folder, int task) {
        this(folder, task, Optional.empty());
    }

    /** {@code earlier} is how the task ended before, on its budget or with a failed calculator. */
    public TaskStore(Path folder, int task, Optional<Outcome> earlier) {
        this.earlier = earlier;
        calls = folder.resolve(FOLDER).resolve((task + 1) + ".calls");
        checkpoint = calls.resolveSibling((task + 1) + ".checkpoint");
        best = calls.resolveSibling((task + 1) + ".best");
    }

    @Override
    public Energy journal(Energy energy) {
        return (x, gradient) -> {
            // An answer is the gradient followed by the energy.
            answerLength = gradient.length + 1;
            double[] answer = journal().replay(x).orElse(null);
            if (answer == null) {
                double value = energy.evaluate(x, gradient);
                answer = append(gradient, value);
                journal().keep(x, answer, true);
                newCalls.incrementAndGet();
            }
            System.arraycopy(answer, 0, gradient, 0, gradient.length);
            return answer[gradient.length];
        };
    }

    @Override
    public Optional<Replay> replay() {
        // A search has one record. A descent's three have the saddle in the middle.
        Optional<double[]> recorded = earlier.map(Outcome::records)
                .flatMap(records -> records.get(records.size() / 2).find(Member.POINT));
        return Optional.of(new JournalReplay(this, best, recorded));
    }

    @Override
    public synchronized long callsIfResumed() {
        return resumed && answerLength > 0
                ? journal().count(answerLength, answer -> !isEnding(answer)) + newCalls.get()
                : 0;
    }

    /** Whether six numbers are a landscape's counts and flags, which have the length of an answer for five variables. */
    private static boolean isEnding(double[] entry) {
        return entry.length == 6
                && entry[0] > 0
                && Arrays.stream(entry).allMatch(number -> Double.isNaN(number) || number == Math.rint(number));
    }

    /** Searches share the journal with calls. Their keys end in a NaN, which no point has. */
    @Override
    public SearchMemory searches() {
        return new SearchMemory() {
            @Override
            public Optional<double[]> recall(double[] key) {
                return journal().recall(append(key, Double.NaN));
            }

            @Override
            public void keep(double[] key, double[] ending) {
                journal().keep(append(key, Double.NaN), ending, false);
            }
        };
    }

    @Override
    public Checkpoints checkpoints() {
        // A journal restores all of a search, and its calls are replayed in order, so it needs no new checkpoints.
        return new CheckpointFile(checkpoint, () -> answerLength == 0);
    }

    private static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    boolean hasJournal() {
        return Files.exists(calls);
    }

    synchronized Journal journal() {
        if (journal == null) {
            journal = new Journal(calls);
            resumed = journal.length() > 0;
        }
        return journal;
    }

    @Override
    public synchronized void close() {
        if (journal != null) {
            journal.close();
        }
        journal = null;
    }

    /** Deletes the files of a task whose outcome is final. Most runs of cheap searches have none. */
    public static void discard(Path folder, int task) {
        if (folder.resolve(FOLDER).toFile().exists()) {
            var store = new TaskStore(folder, task);
            for (Path file : List.of(store.calls, store.checkpoint, store.best)) {
                Disk.delete(file);
                Disk.delete(Disk.beside(file));
            }
            // The first release's name for a checkpoint that is being written.
            Disk.delete(store.checkpoint.resolveSibling((task + 1) + ".checkpoint.part"));
        }
    }

    /** Removes the folder of all stores, if none is left in it. */
    public static void tidy(Path folder) {
        Disk.deleteIfEmpty(folder.resolve(FOLDER));
    }

    /** Copies what another run folder keeps for the same task. */
    public void copyFrom(TaskStore other) {
        if (Files.exists(other.calls)) {
            Disk.replace(calls, InputFiles.read(other.calls));
        }
        if (Files.exists(other.best)) {
            Disk.replace(best, InputFiles.read(other.best));
        }
    }
}
