package dev.saddler.runs.internal.command;

import dev.saddler.Chain;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ChainEnds;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;

/** {@code path}: a chain of minima and saddles from each start to its end. */
record PathWork(PairedStarts starts, ChainRecords records) implements Work {
    PathWork(ProblemSet problems, Settings settings) {
        this(new PairedStarts(problems, settings, Command.PATH), new ChainRecords(problems, settings));
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        ChainEnds ends = starts.ends(task);
        records.addBetween(task, out, Chain.between(ends.problem(), ends.from(), ends.to(), task.options()), ends);
    }
}
