package dev.saddler.runs.internal.command;

import dev.saddler.Options;
import dev.saddler.ProgressListener;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.DrawingData;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.ArrayList;
import java.util.List;

/** {@code find}: one search from each start. */
record FindWork(Starts starts) implements Work {
    FindWork(ProblemSet problems, Settings settings) {
        this(new GivenStarts("find", problems, settings));
    }

    @Override
    public boolean beginsWithSearch() {
        return true;
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {

        Options options = task.options().withCheckpoints(task.store().checkpoints());
        if (task.start().length == 2 && out.hasFolder()) {
            List<double[]> track = new ArrayList<>();
            out.draw(DrawingData.track(track));
            ProgressListener outer = options.listener();
            options = options.withListener((progress, point) -> {
                track.add(point.clone());
                return outer.onIteration(progress, point);
            });
        }
        Result result = Saddler.find(task.problem(), task.start(), options);

        addSearch(task, out, result, PointRecord.of(task.name(), result));
    }

    /** With {@code --verify none}, a point under the tolerance is all that was asked for. */
    static Status ending(Task task, Status status) {
        return status == Status.UNVERIFIED && task.options().verify() == Verify.NONE ? Status.CONVERGED : status;
    }

    /** Adds the record of a task that is one search, with its status and history. */
    static void addSearch(Task task, OutcomeBuilder out, Result result, PointRecord record) {
        out.add(record, task.instance(), result.point(), result.spectrum());
        out.ended(ending(task, result.status()));
        if (out.hasFolder()) {
            out.draw(DrawingData.history(result.history()));
        }
    }
}
