package dev.saddler.runs.internal.command;

import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.Work;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiFunction;

/** The commands that make a run, each with its {@link Work} and the options that not every command takes. */
@SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable, and the factories have no state.
public enum Command {
    FIND(
            FindWork::new,
            Key.CELL,
            Key.PRESSURE,
            Key.START,
            Key.INDEX,
            Key.RANDOM_STARTS,
            Key.SPREAD,
            Key.SHARD,
            Key.FORM,
            Key.BREAK,
            Key.HESSIAN),
    CHECK(CheckWork::new, Key.CELL, Key.START, Key.INDEX, Key.TEMPERATURE, Key.PRESSURE, Key.SHARD),
    DESCEND(
            DescendWork::new,
            Key.CELL,
            Key.START,
            Key.TEMPERATURE,
            Key.PRESSURE,
            Key.SHARD,
            Key.FORM,
            Key.BREAK,
            Key.HESSIAN),
    BARRIER(BarrierWork::new, Key.CELL, Key.START, Key.END, Key.MATCH, Key.TEMPERATURE, Key.PRESSURE, Key.SHARD),
    PATH(PathWork::new, Key.CELL, Key.START, Key.END, Key.MATCH, Key.TEMPERATURE, Key.PRESSURE, Key.SHARD),
    SCAN(ScanWork::of, Key.START, Key.INDEX, Key.VARY, Key.SHARD),
    LANDSCAPE(
            LandscapeWork::new,
            Key.START,
            Key.TEMPERATURE,
            Key.PRESSURE,
            Key.MAX_INDEX,
            Key.MAX_ENERGY,
            Key.MAX_POINTS),
    ESCAPES(EscapesWork::new, Key.START, Key.TEMPERATURE, Key.PRESSURE, Key.MAX_BARRIER, Key.AROUND, Key.SHARD),
    BASINS(BasinsWork::new, Key.INDEX, Key.BOX, Key.RESOLUTION, Key.SHARD);

    /** The options of iterative searches, which have no effect on {@code check}. */
    private static final Set<Key> MOVING = Set.of(
            Key.MAX_ITERATIONS, Key.MAX_EVALUATIONS, Key.MAX_STEP, Key.RETRIES, Key.RHO_DECAY, Key.INNER_STEPS, Key.DT);

    private final BiFunction<ProblemSet, Settings, Work> factory;
    private final Set<Key> own;

    Command(BiFunction<ProblemSet, Settings, Work> factory, Key... own) {
        this.factory = factory;
        this.own = Set.of(own);
    }

    Work work(ProblemSet problems, Settings settings) {
        return factory.apply(problems, settings);
    }

    public String label() {
        return Settings.label(this);
    }

    /** Whether an option can have an effect on this command. A problem file may hold the others all the same. */
    public boolean takes(Key key) {
        if (this == CHECK && MOVING.contains(key)) {
            return false;
        }
        if (key == Key.HELPER || key == Key.HELPER_COMMAND) {
            return this == FIND || this == CHECK || this == DESCEND || this == BARRIER;
        }
        return own.contains(key) || Arrays.stream(values()).noneMatch(command -> command.own.contains(key));
    }
}
