package dev.saddler.atoms.internal.external.program;

import dev.saddler.atoms.internal.external.ExternalEnergy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Evaluates on a process of a command. A process whose call throws is killed, and never used again. */
public final class ProgramTransport implements ExternalEnergy {
    private final ProcessPool processes;
    private final Duration timeout;
    private @Nullable ProgramProcess last;

    public ProgramTransport(ProcessPool processes, Duration timeout) {
        this.processes = processes;
        this.timeout = timeout;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        last = processes.acquire(last);
        try {
            double energy = last.ask(x, gradient, timeout);
            processes.release(last);
            return energy;
        } catch (RuntimeException fault) {
            processes.discard(last);
            throw fault;
        }
    }

    @Override
    public String output() {
        return last == null ? "" : last.output();
    }
}
