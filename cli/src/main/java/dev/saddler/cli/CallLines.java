package dev.saddler.cli;

import dev.saddler.runs.internal.task.AnsweredCall;
import java.util.Locale;
import java.util.Optional;

/** Words a line for each call of a slow calculator. Thread-safe. */
final class CallLines {
    /** In seconds: a call of this length starts the lines, which go on until one is under {@link #FAST}. */
    private static final double SLOW = 1;

    private static final double FAST = 0.2;

    private boolean slow;

    synchronized Optional<String> line(AnsweredCall call) {
        slow = call.seconds() >= (slow ? FAST : SLOW);
        if (!slow) {
            return Optional.empty();
        }
        String answer = Double.isFinite(call.energy())
                ? String.format(Locale.ROOT, "energy %.6f  force %.2e", call.energy(), call.largestForce())
                : "failed";
        String curvature =
                Double.isNaN(call.curvature()) ? "" : String.format(Locale.ROOT, "  curvature %.3g", call.curvature());
        return Optional.of(String.format(
                Locale.ROOT,
                "%s  call %d  %s  %s%s  %.1f s",
                call.name(),
                call.number(),
                call.phase(),
                answer,
                curvature,
                call.seconds()));
    }
}
