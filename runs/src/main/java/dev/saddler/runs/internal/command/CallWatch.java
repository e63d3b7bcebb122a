package dev.saddler.runs.internal.command;

import dev.saddler.Energy;
import dev.saddler.ProgressListener;
import dev.saddler.internal.evaluation.CheckPhase;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.task.AnsweredCall;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports each new call that one task makes of an outside calculator. */
final class CallWatch {
    private final String phase;
    private final AtomicLong calls;
    private final Consumer<AnsweredCall> receiver;
    private volatile @Nullable ProblemInstance instance;
    private volatile String name = "";
    private volatile double curvature = Double.NaN;

    /** {@code calls} counts the task's calls as they begin. */
    CallWatch(Command command, AtomicLong calls, Consumer<AnsweredCall> receiver) {
        phase = command == Command.FIND ? "search" : command.label();
        this.calls = calls;
        this.receiver = receiver;
    }

    /** Names the task, which is known only once its energy has been wrapped. */
    void opened(String taskName, ProblemInstance opened) {
        name = taskName;
        instance = opened;
    }

    ProgressListener watching(ProgressListener listener) {
        return (progress, point) -> {
            double[] curvatures = progress.curvatures();
            curvature = curvatures.length == 0 ? Double.NaN : curvatures[0];
            return listener.onIteration(progress, point);
        };
    }

    Energy timing(Energy energy) {
        return (x, gradient) -> {
            long number = calls.get();
            long began = System.nanoTime();
            double value = energy.evaluate(x, gradient);
            double seconds = (System.nanoTime() - began) / 1e9;
            ProblemInstance on = instance;
            if (on != null) {
                receiver.accept(new AnsweredCall(
                        name,
                        number,
                        CheckPhase.active() ? "verify" : phase,
                        value,
                        on.largestForce(gradient),
                        curvature,
                        seconds,
                        () -> on.formatCall(name, number, x, value, gradient)));
            }
            return value;
        };
    }
}
