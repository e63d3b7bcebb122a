package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Grid;
import dev.saddler.fields.Scheme;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The orthogonal transform T to the eigenvectors of a grid's Laplacian: the tensor product of one {@link
 * AxisEigenbasis} for each axis. A mode of wavenumber k has the eigenvalue k² of −∂² in the spectral scheme, and (2
 * sin(kh/2) / h)² with finite differences of spacing h.
 *
 * <p>Values and coefficients are flat arrays of the grid's shape. Each output may be the input itself. Safe to use from
 * several threads.
 */
public final class Transform {
    /** Adjacent grid lines that are copied out as one block, so that each cache line is fetched once. */
    private static final int BLOCK_LINES = 32;
    /** Lines copied by one unrolled loop. An inner loop over so few would be dominated by its range checks. */
    private static final int UNROLLED_LINES = 8;

    private static final ThreadLocal<double[][]> LINES = ThreadLocal.withInitial(() -> new double[BLOCK_LINES][0]);
    private final Grid grid;
    private final int[] shape;
    private final AxisEigenbasis[] bases;
    /** The eigenvalues of −∂² along each axis. */
    private final double[][] eigenvalues;

    public Transform(Grid grid, Scheme scheme) {
        this.grid = grid;
        shape = grid.shape();
        bases = new AxisEigenbasis[grid.rank()];
        eigenvalues = new double[grid.rank()][];
        for (int axis = 0; axis < bases.length; axis++) {
            bases[axis] = AxisEigenbasis.of(grid.boundary(axis), shape[axis], scheme);
            eigenvalues[axis] = new double[shape[axis]];
            double h = grid.spacing(axis);
            for (int mode = 0; mode < shape[axis]; mode++) {
                double exact = Math.PI * bases[axis].halfWavelengths(mode) / grid.size(axis);
                double wavenumber = scheme == Scheme.SPECTRAL ? exact : 2 * Math.sin(exact * h / 2) / h;
                eigenvalues[axis][mode] = wavenumber * wavenumber;
            }
        }
    }
    /** The symbol of a function of −Δ: its value at the eigenvalue of each mode, in the order of the coefficients. */
    public double[] symbol(DoubleUnaryOperator function) {
        return symbol(new double[] {1, 1, 1}, function);
    }

    /** The same for a function of −Σ factorₐ ∂ₐ². */
    public double[] symbol(double[] factors, DoubleUnaryOperator function) {
        double[] symbol = new double[grid.points()];
        double[] last = eigenvalues[bases.length - 1];
        ParallelLoops.tasks(symbol.length / last.length, symbol.length, row -> {
            double across = 0;
            int rest = row;
            for (int axis = bases.length - 2; axis >= 0; axis--) {
                across += factors[axis] * eigenvalues[axis][rest % shape[axis]];
                rest /= shape[axis];
            }
            for (int i = 0; i < last.length; i++) {
                symbol[row * last.length + i] = function.applyAsDouble(across + factors[bases.length - 1] * last[i]);
            }
        });
        return symbol;
    }

    public void forward(double[] values, double[] coefficients) {
        for (int axis = bases.length - 1; axis >= 0; axis--) {
            applyAlong(axis, axis == bases.length - 1 ? values : coefficients, coefficients, bases[axis]::forward);
        }
    }

    public void inverse(double[] coefficients, double[] values) {
        for (int axis = bases.length - 1; axis >= 0; axis--) {
            applyAlong(axis, axis == bases.length - 1 ? coefficients : values, values, bases[axis]::inverse);
        }
    }
    /** Computes Tᵀ diag(symbol) T values, for a {@link #symbol}. */
    public void apply(double[] symbol, double[] values, double[] result) {
        forward(values, result);
        multiply(result, symbol, result);
        inverse(result, result);
    }
    /** The spectral derivative along a periodic axis, as a new array. The values may be several fields in a row. */
    public double[] derivative(int axis, double[] values) {
        double[] derivative = new double[values.length];
        var fourier = (AxisEigenbasis.Fourier) bases[axis];
        applyAlong(axis, values, derivative, line -> fourier.differentiate(line, grid.size(axis)));
        return derivative;
    }

    public static void multiply(double[] values, double[] factors, double[] result) {
        ParallelLoops.each(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                result[i] = values[i] * factors[i];
            }
        });
    }

    public static void divide(double[] values, double[] divisors, double[] result) {
        ParallelLoops.each(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                result[i] = values[i] / divisors[i];
            }
        });
    }
    /** Applies an in-place operation to each grid line along an axis. */
    private void applyAlong(int axis, double[] in, double[] out, Consumer<double[]> operation) {
        int count = shape[axis];
        int stride = Shapes.stride(shape, axis);
        int blocks = (stride + BLOCK_LINES - 1) / BLOCK_LINES;
        ParallelLoops.tasks(in.length / (count * stride) * blocks, in.length, task -> {
            int offset = task % blocks * BLOCK_LINES;
            int first = task / blocks * count * stride + offset;
            int width = Math.min(BLOCK_LINES, stride - offset);
            double[][] lines = lines(width, bases[axis].workLength());
            gather(in, first, stride, count, width, lines);
            for (int line = 0; line < width; line++) {
                operation.accept(lines[line]);
            }
            scatter(out, first, stride, count, width, lines);
        });
    }

    private static void gather(double[] in, int first, int stride, int count, int width, double[][] lines) {
        if (stride == 1) {
            System.arraycopy(in, first, lines[0], 0, count);
            return;
        }
        int line = 0;
        for (; line + UNROLLED_LINES <= width; line += UNROLLED_LINES) {
            double[] a = lines[line], b = lines[line + 1], c = lines[line + 2], d = lines[line + 3];
            double[] e = lines[line + 4], f = lines[line + 5], g = lines[line + 6], h = lines[line + 7];
            for (int i = 0, at = first + line; i < count; i++, at += stride) {
                a[i] = in[at];
                b[i] = in[at + 1];
                c[i] = in[at + 2];
                d[i] = in[at + 3];
                e[i] = in[at + 4];
                f[i] = in[at + 5];
                g[i] = in[at + 6];
                h[i] = in[at + 7];
            }
        }
        for (; line < width; line++) {
            for (int i = 0; i < count; i++) {
                lines[line][i] = in[first + i * stride + line];
            }
        }
    }

    private static void scatter(double[] out, int first, int stride, int count, int width, double[][] lines) {
        if (stride == 1) {
            System.arraycopy(lines[0], 0, out, first, count);
            return;
        }
        int line = 0;
        for (; line + UNROLLED_LINES <= width; line += UNROLLED_LINES) {
            double[] a = lines[line], b = lines[line + 1], c = lines[line + 2], d = lines[line + 3];
            double[] e = lines[line + 4], f = lines[line + 5], g = lines[line + 6], h = lines[line + 7];
            for (int i = 0, at = first + line; i < count; i++, at += stride) {
                out[at] = a[i];
                out[at + 1] = b[i];
                out[at + 2] = c[i];
                out[at + 3] = d[i];
                out[at + 4] = e[i];
                out[at + 5] = f[i];
                out[at + 6] = g[i];
                out[at + 7] = h[i];
            }
        }
        for (; line < width; line++) {
            for (int i = 0; i < count; i++) {
                out[first + i * stride + line] = lines[line][i];
            }
        }
    }

    private static double[][] lines(int width, int workLength) {
        double[][] lines = LINES.get();
        for (int line = 0; line < width; line++) {
            if (lines[line].length < workLength) {
                lines[line] = new double[workLength];
            }
        }
        return lines;
    }
}
