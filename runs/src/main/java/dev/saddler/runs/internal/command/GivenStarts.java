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

/** The given starts, or {@code --random-starts} displaced copies of each. */
final class GivenStarts implements Starts {
    private static final double SPREAD = 0.1;

    private static final int MOST_TASKS = 100_000_000;

    private final ProblemSet problems;
    private final int copies;
    private final double spread;

    GivenStarts(String command, ProblemSet problems, Settings settings) {
        this.problems = problems;
        if (problems.starts() == 0) {
            throw Settings.missing(Key.START, command + " needs a start");
        }
        Optional<Integer> random = settings.whole(Key.RANDOM_STARTS, 1);
        copies = random.orElse(1);
        spread = random.isPresent() ? settings.positive(Key.SPREAD).orElse(SPREAD) : 0;
        if ((long) copies * problems.starts() > MOST_TASKS) {
            throw settings.fault(
                    Key.RANDOM_STARTS,
                    "a run holds at most " + MOST_TASKS + " searches; split it into runs with different seeds");
        }
    }

    @Override
    public int count() {
        return copies * problems.starts();
    }

    @Override
    public int source(int task) {
        return task / copies;
    }

    @Override
    public ProblemInstance open(int task, UnaryOperator<Energy> journal) {
        return problems.open(source(task), journal);
    }

    @Override
    public double[] point(int task, ProblemInstance instance, SplittableRandom random) {
        return userGiven() ? instance.start() : Vectors.sum(instance.start(), 1, instance.noise(spread, random));
    }

    @Override
    public String name(int task, Optional<String> own) {
        return Starts.super.name(task, own) + (userGiven() ? "" : "." + (task % copies + 1));
    }

    @Override
    public boolean userGiven() {
        return spread == 0;
    }
}
