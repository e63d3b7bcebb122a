package dev.saddler.runs.internal.command;

import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.Arrays;
import java.util.Set;

/** The commands that make a run. */
public enum Command {
    FIND(Key.START, Key.INDEX, Key.RANDOM_STARTS, Key.SPREAD, Key.SHARD, Key.FORM, Key.BREAK),
    CHECK(Key.START, Key.INDEX, Key.SHARD),
    DESCEND(Key.START, Key.TEMPERATURE, Key.SHARD, Key.FORM, Key.BREAK),
    PATH(Key.START, Key.END, Key.TEMPERATURE, Key.SHARD),
    LANDSCAPE(Key.START, Key.TEMPERATURE, Key.MAX_INDEX, Key.MAX_ENERGY, Key.MAX_POINTS),
    BASINS(Key.INDEX, Key.BOX, Key.RESOLUTION, Key.SHARD);

    /** The options of moving searches, which mean nothing to {@code check}. */
    private static final Set<Key> MOVING = Set.of(
            Key.MAX_ITERATIONS, Key.MAX_EVALUATIONS, Key.MAX_STEP, Key.RETRIES, Key.RHO_DECAY, Key.INNER_STEPS, Key.DT);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Key> own;

    Command(Key... own) {
        this.own = Set.of(own);
    }

    public String label() {
        return Settings.label(this);
    }

    /** Whether an option can have an effect on this command. A problem file may hold the others all the same. */
    public boolean takes(Key key) {
        if (this == CHECK && MOVING.contains(key)) {
            return false;
        }
        return own.contains(key) || Arrays.stream(values()).noneMatch(command -> command.own.contains(key));
    }
}
