package dev.saddler.runs.internal.subject;

import dev.saddler.InvalidInputException;
import java.util.Optional;

/** The other end of a path, as {@code --end} gives it. */
@FunctionalInterface
public interface End {
    /** Its coordinates in the problem of a start, or an {@link InvalidInputException} if it is no state of that system. */
    double[] in(Instance start);

    default Optional<String> name() {
        return Optional.empty();
    }
}
