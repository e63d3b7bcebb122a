package dev.saddler.runs.internal.command;

import dev.saddler.Energy;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.Starts;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** The subject's own starts, or {@code --random-starts} displaced copies of each. */
final class GivenStarts implements Starts {
    private static final double SPREAD = 0.1;

    private final ProblemSet subject;
    private final int copies;
    private final double spread;

    GivenStarts(Command command, ProblemSet subject, Settings settings) {
        this.subject = subject;
        if (subject.starts() == 0) {
            throw Settings.missing(Key.START, command.label() + " needs a start");
        }
        Optional<Integer> random = settings.whole(Key.RANDOM_STARTS, 1);
        copies = random.orElse(1);
        spread = random.isPresent() ? settings.positive(Key.SPREAD).orElse(SPREAD) : 0;
        if ((long) copies * subject.starts() > Job.MOST_TASKS) {
            throw settings.fault(
                    Key.RANDOM_STARTS,
                    "a run holds at most " + Job.MOST_TASKS + " searches; split it into runs with different seeds");
        }
    }

    @Override
    public int count() {
        return copies * subject.starts();
    }

    @Override
    public int source(int task) {
        return task / copies;
    }

    @Override
    public ProblemInstance open(int task, UnaryOperator<Energy> journal) {
        return subject.open(source(task), journal);
    }

    @Override
    public double[] point(int task, ProblemInstance instance, SplittableRandom random) {
        return typed() ? instance.start() : Vectors.sum(instance.start(), 1, instance.noise(spread, random));
    }

    @Override
    public String name(int task, Optional<String> own) {
        return Starts.super.name(task, own) + (typed() ? "" : "." + (task % copies + 1));
    }

    @Override
    public boolean typed() {
        return spread == 0;
    }
}
