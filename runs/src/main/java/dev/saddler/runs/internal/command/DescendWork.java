package dev.saddler.runs.internal.command;

import dev.saddler.Chain;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;

/** {@code descend}: from each start, the saddle and the two minima that steepest descent reaches from it. */
record DescendWork(Starts starts, ChainRecords records) implements Work {
    DescendWork(ProblemSet problems, Settings settings) {
        this(new GivenStarts("descend", problems, settings), new ChainRecords(problems, settings));
    }

    @Override
    public boolean beginsWithSearch() {
        return true;
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        records.addAroundSaddle(task, out, Chain.descend(task.problem(), task.start(), task.options()));
    }
}
