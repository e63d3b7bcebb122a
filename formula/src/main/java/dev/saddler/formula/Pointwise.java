package dev.saddler.formula;

import dev.saddler.formula.Program.Task;
import java.util.Objects;

/**
 * A formula f of one variable, applied to each entry of an array in a compiled loop. It is safe to use from several
 * threads. Ranges include {@code from} and exclude {@code to}; entries outside are left alone, and the output may be
 * the input array itself.
 */
public final class Pointwise {
    private final Program program;

    Pointwise(Program program) {
        this.program = program;
    }

    /** Sets {@code slopes[i]} to f′({@code in[i]}) and returns the sum of f({@code in[i]}) over the range. */
    public double valuesAndSlopes(double[] in, int from, int to, double[] slopes) {
        return run(Task.SLOPES, in, from, to, slopes);
    }

    /** Sets {@code out[i]} to f″({@code in[i]}) over the range. */
    public void curvatures(double[] in, int from, int to, double[] out) {
        run(Task.CURVATURES, in, from, to, out);
    }

    private double run(Task task, double[] in, int from, int to, double[] out) {
        Objects.checkFromToIndex(from, to, Math.min(in.length, out.length));
        return program.kernel(task).call(in, Kernel.NONE, out, from, to);
    }
}
