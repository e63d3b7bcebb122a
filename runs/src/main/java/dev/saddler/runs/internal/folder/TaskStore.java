package dev.saddler.runs.internal.folder;

import dev.saddler.Checkpoints;
import dev.saddler.Energy;
import dev.saddler.SearchMemory;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.task.ResumeStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One unfinished task's files under {@code journal/}. They are made when first needed. */
public final class TaskStore implements ResumeStore {
    static final String FOLDER = "journal";

    private final Path calls;
    private final Path checkpoint;
    private @Nullable Journal journal;

    public TaskStore(Path folder, int task) {
        calls = folder.resolve(FOLDER).resolve((task + 1) + ".calls");
        checkpoint = calls.resolveSibling((task + 1) + ".checkpoint");
    }

    @Override
    public Energy journal(Energy energy) {
        return (x, gradient) -> {
            // An answer is the gradient followed by the energy.
            double[] answer = journal().recall(x).orElse(null);
            if (answer == null) {
                double value = energy.evaluate(x, gradient);
                answer = append(gradient, value);
                journal().keep(x, answer, true);
            }
            System.arraycopy(answer, 0, gradient, 0, gradient.length);
            return answer[gradient.length];
        };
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
        return new CheckpointFile(checkpoint);
    }

    private static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    private synchronized Journal journal() {
        if (journal == null) {
            journal = new Journal(calls);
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
            store.calls.toFile().delete();
            Disk.delete(store.checkpoint);
            Disk.delete(Disk.beside(store.checkpoint));
        }
    }

    /** Removes the folder of all stores, if none is left in it. */
    public static void tidy(Path folder) {
        folder.resolve(FOLDER).toFile().delete();
    }

    /** Copies what another run folder keeps for the same task. */
    public void copyFrom(TaskStore other) {
        if (Files.exists(other.calls)) {
            Disk.replace(calls, InputFiles.read(other.calls));
        }
    }
}
