package dev.saddler.internal.escape;

import dev.saddler.Evaluations;
import dev.saddler.Result;
import dev.saddler.Status;
import java.util.List;
import java.util.Optional;

/**
 * What an {@link EscapeSearch} found.
 *
 * @param minimum with the calls that no saddle or product counts
 * @param escapes lowest first
 * @param maxBarrier the barrier up to which it looked
 * @param doubtful the stationary points below that whose index or whose descents left a doubt
 * @param halt what ended it early
 */
public record EscapeData(
        Result minimum,
        List<Escape> escapes,
        double maxBarrier,
        int climbs,
        int doubtful,
        Status status,
        Optional<String> halt) {
    /** All calls. */
    public Evaluations cost() {
        return escapes.stream()
                .map(escape ->
                        escape.saddle().evaluations().plus(escape.product().evaluations()))
                .reduce(minimum.evaluations(), Evaluations::plus);
    }
}
