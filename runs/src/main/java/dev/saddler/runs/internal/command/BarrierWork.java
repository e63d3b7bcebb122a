package dev.saddler.runs.internal.command;

import dev.saddler.Chain;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ChainEnds;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;

/** {@code barrier}: the saddles between each start and its end, in few calls. */
record BarrierWork(PairedStarts starts, ChainRecords records) implements Work {
    BarrierWork(ProblemSet problems, Settings settings) {
        this(new PairedStarts(problems, settings, Command.BARRIER), new ChainRecords(problems, settings));
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        ChainEnds ends = starts.ends(task);
        records.addBetween(task, out, Chain.barrier(ends.problem(), ends.from(), ends.to(), task.options()), ends);
    }
}
