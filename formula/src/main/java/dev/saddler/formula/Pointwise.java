package dev.saddler.formula;

import dev.saddler.formula.internal.bytecode.CompiledFormula;
import dev.saddler.formula.internal.bytecode.CompiledFormula.KernelKind;
import dev.saddler.formula.internal.bytecode.Kernel;
import java.util.Objects;

/**
 * A formula f of one variable, applied to each entry of an array in a compiled loop. It is safe to use from several
 * threads. Ranges include {@code from} and exclude {@code to}; entries outside are left alone, and the output may be
 * the input array itself.
 */
public final class Pointwise {
    private final CompiledFormula compiled;

    Pointwise(CompiledFormula compiled) {
        this.compiled = compiled;
    }

    /** Sets {@code slopes[i]} to f′({@code in[i]}) and returns the sum of f({@code in[i]}) over the range. */
    public double valuesAndSlopes(double[] in, int from, int to, double[] slopes) {
        return run(KernelKind.SLOPES, in, from, to, slopes);
    }

    /** Sets {@code out[i]} to f″({@code in[i]}) over the range. */
    public void curvatures(double[] in, int from, int to, double[] out) {
        run(KernelKind.CURVATURES, in, from, to, out);
    }

    private double run(KernelKind kind, double[] in, int from, int to, double[] out) {
        Objects.checkFromToIndex(from, to, Math.min(in.length, out.length));
        return compiled.kernel(kind).call(in, Kernel.NONE, out, from, to);
    }
}
