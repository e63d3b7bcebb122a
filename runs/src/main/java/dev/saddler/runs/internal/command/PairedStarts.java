package dev.saddler.runs.internal.command;

import dev.saddler.Energy;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ChainEnds;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The tasks of {@code path} and {@code barrier}: one start with each end, each start with one end, or starts and ends in pairs. */
final class PairedStarts implements Starts {
    private final ProblemSet problems;
    private final List<PathEnd> ends;
    private final Command command;

    PairedStarts(ProblemSet problems, Settings settings, Command command) {
        this.command = command;
        this.problems = problems;
        ends = problems.ends();
        if (problems.starts() == 0) {
            throw Settings.missing(Key.START, command.label() + " needs a start");
        }
        if (ends.isEmpty()) {
            throw Settings.missing(Key.END, command.label() + " needs the state to go to");
        }
        if (ends.size() != problems.starts() && Math.min(ends.size(), problems.starts()) > 1) {
            throw settings.fault(
                    Key.END,
                    "there are " + problems.starts() + " starts and " + ends.size()
                            + " ends; give one start, one end, or as many of each");
        }
    }

    ChainEnds ends(Task task) {
        return end(task.number()).pairedWith(task.instance(), command == Command.BARRIER);
    }

    private PathEnd end(int task) {
        return ends.get(task % ends.size());
    }

    @Override
    public int count() {
        return Math.max(ends.size(), problems.starts());
    }

    @Override
    public int source(int task) {
        return task % problems.starts();
    }

    @Override
    public ProblemInstance open(int task, UnaryOperator<Energy> journal) {
        return command == Command.BARRIER
                ? problems.openReactant(source(task), journal)
                : problems.open(source(task), journal);
    }

    @Override
    public String name(int task, Optional<String> own) {
        return (ends.size() > problems.starts() ? end(task).name() : own).orElse(command.label() + "-" + (task + 1));
    }

    @Override
    public boolean userGiven() {
        return true;
    }
}
