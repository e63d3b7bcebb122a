package dev.saddler.runs.internal.command;

import dev.saddler.Chain;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;

/** {@code path}: a chain of minima and saddles from each start to its end. */
record PathWork(PairedStarts starts, ChainRecords records) implements Work {
    PathWork(ProblemSet problems, Settings settings) {
        this(new PairedStarts(problems, settings), new ChainRecords(problems, settings));
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        double[] end = starts.end(task.number()).in(task.instance());
        records.add(task, out, Chain.between(task.problem(), task.start(), end, task.options()), false);
    }
}
