package dev.saddler.runs.internal.problem;

import dev.saddler.InvalidInputException;
import java.util.Optional;

/** The other end of a path, as {@code --end} gives it. */
@FunctionalInterface
public interface PathEnd {
    /** Its coordinates in the problem of a start, or an {@link InvalidInputException} if it is no state of that system. */
    double[] in(ProblemInstance start);

    /** This end and a start, made ready for {@code barrier} or else for {@code path}. */
    default ChainEnds pairedWith(ProblemInstance start, boolean forBarrier) {
        return new ChainEnds(start.problem(), start.start(), in(start), Optional.empty());
    }

    default Optional<String> name() {
        return Optional.empty();
    }
}
