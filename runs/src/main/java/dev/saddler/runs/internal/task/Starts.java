package dev.saddler.runs.internal.task;

import dev.saddler.Energy;
import dev.saddler.runs.internal.problem.ProblemInstance;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Where each task of a job begins. */
public interface Starts {
    int count();

    /** The number of the given start that a task belongs to. */
    int source(int task);

    ProblemInstance open(int task, UnaryOperator<Energy> journal);

    /** The task's start within its instance. */
    default double[] point(int task, ProblemInstance instance, SplittableRandom random) {
        return instance.start();
    }

    /** The task's name, given that of its source if it has one. */
    default String name(int task, Optional<String> own) {
        return own.orElse("start-" + (source(task) + 1));
    }

    /** Whether the user gave exactly these points, so that one where the energy is undefined is bad input. */
    boolean userGiven();
}
