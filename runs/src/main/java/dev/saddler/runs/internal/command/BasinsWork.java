package dev.saddler.runs.internal.command;

import dev.saddler.Classification;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.OptionalInt;

/** {@code basins}: one search from each point of a lattice, and the index at that point. */
record BasinsWork(Starts starts) implements Work {
    BasinsWork(ProblemSet problems, Settings settings) {
        this(new LatticeStarts(problems, settings));
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        Result result = Saddler.find(task.problem(), task.start(), task.options());
        PointRecord record = PointRecord.of(task.name(), result)
                .with(Member.START, task.start())
                .with(Member.START_INDEX, OptionalInt.empty());
        if (result.status() != Status.CALCULATOR_FAILED) {
            Classification start =
                    Saddler.inspect(task.problem(), task.start(), task.options().withVerify(Verify.FULL));
            record = record.with(Member.START_INDEX, start.spectrum().index())
                    .plusVerifyCalls(
                            start.evaluations().search() + start.evaluations().verify());
        }
        FindWork.addSearch(task, out, result, record);
    }
}
