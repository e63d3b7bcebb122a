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
            double[] answer = journal()
                    .answer(
                            x,
                            () -> {
                                double value = energy.evaluate(x, gradient);
                                double[] both = Arrays.copyOf(gradient, gradient.length + 1);
                                both[gradient.length] = value;
                                return both;
                            },
                            true);
            System.arraycopy(answer, 0, gradient, 0, gradient.length);
            return answer[gradient.length];
        };
    }

    @Override
    public SearchMemory searches() {
        return new SearchMemory() {
            @Override
            public Optional<double[]> recall(double[] key) {
                return journal().recall(question(key));
            }

            @Override
            public void keep(double[] key, double[] ending) {
                journal().keep(question(key), ending, false);
            }
        };
    }

    @Override
    public Checkpoints checkpoints() {
        return new CheckpointFile(checkpoint);
    }

    /** Searches share the journal with calls, whose questions never hold a NaN. */
    private static double[] question(double[] key) {
        double[] question = Arrays.copyOf(key, key.length + 1);
        question[key.length] = Double.NaN;
        return question;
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

    /** Deletes the files of a task that is settled. Most runs of cheap searches have none at all. */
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
            Disk.replace(calls, InputFiles.read(other.calls, Integer.MAX_VALUE - 9));
        }
    }
}
