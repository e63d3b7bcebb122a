package dev.saddler.runs.internal.run;

import dev.saddler.ProgressListener;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.ResultFiles;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.folder.SummaryFile;
import dev.saddler.runs.internal.folder.TaskStore;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.ResumeStore;
import java.util.Iterator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;

/** Carries out the tasks of a job that are not done yet, and tells of all of them in order. */
public final class Run {
    private final Job job;
    private final Optional<RunFolder> folder;
    private final RunObserver observer;
    private final RunSummary summary;
    private volatile boolean stopped;

    public Run(Job job, Optional<RunFolder> folder, RunObserver observer) {
        this.job = job;
        this.folder = folder;
        this.observer = observer;
        summary = new RunSummary(job);
    }

    /**
     * Runs to the end.
     *
     * @throws RefusedException if the job's only start turns out to be bad input, or there is no such cluster
     * @throws FolderException if the folder cannot be written; the run can be resumed
     * @throws CancellationException after {@link #stop}
     */
    public RunSummary execute() {
        if (folder.isPresent()) {
            return execute(folder.get(), true);
        }
        try (Workers workers = workers()) {
            workers.run(job.shard().tasks(job.size()).iterator(), this::admit).forEachRemaining(this::tell);
        }
        return summary;
    }

    /** As {@link #execute()}, for a folder that has every task: nothing is run again, not even what failed. */
    public RunSummary recite() {
        return execute(folder.orElseThrow(), false);
    }

    private RunSummary execute(RunFolder kept, boolean retrying) {
        String budget = job.budget();
        try (var log = new SearchLog(kept.path(), job.size(), true);
                var views = new ResultFiles(kept, job.subject());
                Workers workers = workers()) {
            IntPredicate done = task -> retrying ? log.done(task, budget) : log.has(task);
            Iterator<Integer> open =
                    job.shard().tasks(job.size()).filter(done.negate()).iterator();
            Iterator<Outcome> fresh = workers.run(
                    open,
                    outcome -> release(
                            kept, log.append(admit(outcome), job.subject().outside())));
            job.shard().tasks(job.size()).forEachOrdered(task -> {
                boolean old = done.test(task);
                if (!old) {
                    views.publishIfDue();
                }
                Outcome outcome = old ? release(kept, log.read(task)) : fresh.next();
                views.add(outcome);
                tell(outcome);
            });
            views.publish();
        }
        SummaryFile.write(kept, summary.toJson());
        TaskStore.tidy(kept.path());
        return summary;
    }

    /** Makes the run keep nothing more, since searches that are cut short from now on say nothing of the problem. */
    public void stop() {
        stopped = true;
    }

    private Workers workers() {
        Optional<String> master = job.settings().text(Key.SPARK);
        if (master.isPresent()) {
            return ServiceLoader.load(ComputeCluster.class)
                    .findFirst()
                    .orElseThrow(
                            () -> new RefusedException(
                                    "--spark: this installation has no Spark; use ./saddler in a checkout, or spark-submit as docs/many-searches.md shows"))
                    .connect(master.get(), job, folder.map(RunFolder::path));
        }
        ProgressListener listener = (progress, point) -> {
            observer.iterated(progress);
            return !stopped;
        };
        return new ThreadWorkers(
                job.threads(),
                task -> job.run(
                        task,
                        folder.isPresent(),
                        folder.<ResumeStore>map(kept -> new TaskStore(kept.path(), task))
                                .orElse(ResumeStore.NONE),
                        listener));
    }

    private Outcome admit(Outcome outcome) {
        if (stopped) {
            throw new CancellationException();
        }
        if (job.size() == 1 && outcome.exit() == Exit.BAD_INPUT) {
            throw new RefusedException(outcome.records().get(0).get("message").getAsString());
        }
        return outcome;
    }

    /** Drops the store of a task that needs it no more. An earlier process may have been killed just before this. */
    private static Outcome release(RunFolder kept, Outcome logged) {
        if (logged.settled()) {
            TaskStore.discard(kept.path(), logged.task());
        }
        return logged;
    }

    private void tell(Outcome outcome) {
        summary.add(outcome);
        observer.finished(outcome);
    }
}
