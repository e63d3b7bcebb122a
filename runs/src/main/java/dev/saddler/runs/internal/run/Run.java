package dev.saddler.runs.internal.run;

import dev.saddler.ProgressListener;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.DerivedFile;
import dev.saddler.runs.internal.folder.Disk;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.ResultFiles;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.folder.TaskStore;
import dev.saddler.runs.internal.folder.Trajectory;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.AnsweredCall;
import dev.saddler.runs.internal.task.ResumeStore;
import java.util.Iterator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Runs the tasks of a job that are not done yet, and reports the outcomes of all tasks in order. */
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
        try (Workers workers = workers(task -> ResumeStore.NONE)) {
            workers.run(job.shard().tasks(job.size()).iterator(), this::check).forEachRemaining(this::report);
        }
        return summary;
    }

    /** As {@link #execute()}, for a folder that has every task: nothing is run again, not even what failed. */
    public RunSummary replay() {
        return execute(folder.orElseThrow(), false);
    }

    private RunSummary execute(RunFolder runFolder, boolean retrying) {
        String budget = job.budget();
        try (var log = new SearchLog(runFolder.path(), job.size(), true);
                var views = new ResultFiles(runFolder, job.problems());
                Workers workers = workers(task -> new TaskStore(
                        runFolder.path(), task, log.has(task) ? Optional.of(log.read(task)) : Optional.empty()))) {
            IntPredicate done = task -> retrying ? log.done(task, budget) : log.has(task);
            Iterator<Integer> open =
                    job.shard().tasks(job.size()).filter(done.negate()).iterator();
            Iterator<Outcome> fresh = workers.run(
                    open,
                    outcome -> release(
                            runFolder, log.append(check(outcome), job.problems().external())));
            job.shard().tasks(job.size()).forEachOrdered(task -> {
                boolean old = done.test(task);
                if (!old) {
                    views.publishIfDue();
                }
                Outcome outcome = old ? release(runFolder, log.read(task)) : fresh.next();
                views.add(outcome);
                report(outcome);
            });
            views.publish();
        }
        Disk.replace(DerivedFile.SUMMARY.claim(runFolder.path()), JsonLines.line(summary));
        TaskStore.tidy(runFolder.path());
        return summary;
    }

    /** Stops logging outcomes, since a search that is interrupted from now on says nothing about the problem. */
    public void stop() {
        stopped = true;
    }

    private Workers workers(IntFunction<ResumeStore> stores) {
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
        Optional<Trajectory> trajectory = folder.map(runFolder -> new Trajectory(runFolder.path()));
        Consumer<AnsweredCall> answers = call -> {
            trajectory.ifPresent(file -> call.frame().get().ifPresent(file::append));
            observer.answered(call);
        };
        return new ThreadWorkers(
                job.threads(), task -> job.run(task, folder.isPresent(), stores.apply(task), listener, answers));
    }

    private Outcome check(Outcome outcome) {
        if (stopped) {
            throw new CancellationException();
        }
        if (job.size() == 1 && outcome.exit() == Exit.BAD_INPUT) {
            throw new RefusedException(outcome.records().get(0).get(Member.MESSAGE));
        }
        return outcome;
    }

    /** Deletes the journal of a finished task. An earlier process may have been killed before it could do so. */
    private static Outcome release(RunFolder runFolder, Outcome logged) {
        if (logged.isFinal()) {
            TaskStore.discard(runFolder.path(), logged.task());
        }
        return logged;
    }

    private void report(Outcome outcome) {
        summary.add(outcome);
        observer.finished(outcome);
    }
}
