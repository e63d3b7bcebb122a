package dev.saddler.fields;

import dev.saddler.internal.parallel.ParallelLoops;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The orthogonal change of basis that makes a grid's Laplacian diagonal. Coefficients are laid out as values are. It is
 * safe to use from several threads, and each output may be the input itself.
 */
final class Transform {
    /** Neighbouring lines that are gathered together, so that each cache line is fetched once. */
    private static final int BUNDLE = 32;
    /** Lines that one loop copies. A loop across them would be too short to pay for its range checks. */
    private static final int ABREAST = 8;

    private static final ThreadLocal<double[][]> LINES = ThreadLocal.withInitial(() -> new double[BUNDLE][0]);
    private final Grid grid;
    private final Waves[] waves;
    /** The eigenvalues of −∂² along each axis. */
    private final double[][] eigenvalues;

    Transform(Grid grid, Scheme scheme) {
        this.grid = grid;
        waves = new Waves[grid.rank()];
        eigenvalues = new double[grid.rank()][];
        for (int axis = 0; axis < waves.length; axis++) {
            waves[axis] = Waves.of(grid.boundary(), grid.points(axis));
            eigenvalues[axis] = new double[grid.points(axis)];
            double h = grid.spacing(axis);
            for (int slot = 0; slot < grid.points(axis); slot++) {
                double exact = Math.PI * waves[axis].halfWaves(slot) / grid.size(axis);
                double wavenumber = scheme == Scheme.SPECTRAL ? exact : 2 * Math.sin(exact * h / 2) / h;
                eigenvalues[axis][slot] = wavenumber * wavenumber;
            }
        }
    }
    /** The diagonal of a function of −Δ. */
    double[] symbol(DoubleUnaryOperator function) {
        double[] symbol = new double[grid.points()];
        double[] last = eigenvalues[waves.length - 1];
        ParallelLoops.tasks(symbol.length / last.length, symbol.length, row -> {
            double across = 0;
            int rest = row;
            for (int axis = waves.length - 2; axis >= 0; axis--) {
                across += eigenvalues[axis][rest % grid.points(axis)];
                rest /= grid.points(axis);
            }
            for (int i = 0; i < last.length; i++) {
                symbol[row * last.length + i] = function.applyAsDouble(across + last[i]);
            }
        });
        return symbol;
    }

    void forward(double[] values, double[] coefficients) {
        for (int axis = waves.length - 1; axis >= 0; axis--) {
            along(axis, axis == waves.length - 1 ? values : coefficients, coefficients, waves[axis]::forward);
        }
    }

    void inverse(double[] coefficients, double[] values) {
        for (int axis = waves.length - 1; axis >= 0; axis--) {
            along(axis, axis == waves.length - 1 ? coefficients : values, values, waves[axis]::inverse);
        }
    }
    /** Applies the function of −Δ that has this {@link #symbol}. */
    void apply(double[] symbol, double[] values, double[] result) {
        forward(values, result);
        multiply(result, symbol, result);
        inverse(result, result);
    }
    /** The derivative along an axis of a periodic grid, as a new array. */
    double[] derivative(int axis, double[] values) {
        double[] derivative = new double[values.length];
        var fourier = (Waves.Fourier) waves[axis];
        along(axis, values, derivative, line -> fourier.differentiate(line, grid.size(axis)));
        return derivative;
    }

    static void multiply(double[] values, double[] factors, double[] result) {
        ParallelLoops.each(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                result[i] = values[i] * factors[i];
            }
        });
    }

    static void divide(double[] values, double[] divisors, double[] result) {
        ParallelLoops.each(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                result[i] = values[i] / divisors[i];
            }
        });
    }
    /** Changes each line along an axis. */
    private void along(int axis, double[] in, double[] out, Consumer<double[]> change) {
        int count = grid.points(axis);
        int stride = grid.stride(axis);
        int bundles = (stride + BUNDLE - 1) / BUNDLE;
        ParallelLoops.tasks(in.length / (count * stride) * bundles, in.length, task -> {
            int offset = task % bundles * BUNDLE;
            int first = task / bundles * count * stride + offset;
            int width = Math.min(BUNDLE, stride - offset);
            double[][] lines = lines(width, waves[axis].room());
            gather(in, first, stride, count, width, lines);
            for (int line = 0; line < width; line++) {
                change.accept(lines[line]);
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
        for (; line + ABREAST <= width; line += ABREAST) {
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
        for (; line + ABREAST <= width; line += ABREAST) {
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

    private static double[][] lines(int width, int room) {
        double[][] lines = LINES.get();
        for (int line = 0; line < width; line++) {
            if (lines[line].length < room) {
                lines[line] = new double[room];
            }
        }
        return lines;
    }
}
