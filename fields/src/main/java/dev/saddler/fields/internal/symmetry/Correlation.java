package dev.saddler.fields.internal.symmetry;

import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The overlap c(s) = Σ a(x − s) b(x) of two periodic fields for every shift s, from their Fourier series. */
final class Correlation {
    /** Newton steps from the best whole shift, which is at most half a cell from the best of all. */
    private static final int REFINEMENTS = 4;
    /** Along stripes the overlap is flat, and a curvature below this share of the largest is rounding error. */
    private static final double FLAT = 1e-8;

    private final int[] shape;
    private final double squares;
    /** The coefficients of c, real and imaginary parts in turn. */
    private final double[] series;

    Correlation(int[] shape, double[] a, double[] b) {
        this.shape = shape;
        squares = Vectors.dot(a, a) + Vectors.dot(b, b);
        double[] first = transformed(complex(a));
        series = transformed(complex(b));
        for (int i = 0; i < series.length; i += 2) {
            double real = first[i] * series[i] + first[i + 1] * series[i + 1];
            series[i + 1] = (first[i + 1] * series[i] - first[i] * series[i + 1]) / a.length;
            series[i] = real / a.length;
        }
    }

    /** The shift by whole cells with the largest overlap; none, if that is as good as any. */
    int[] bestCells() {
        double[] overlaps = transformed(series.clone());
        int best = 0;
        for (int i = 1; i < series.length / 2; i++) {
            if (overlaps[2 * i] > overlaps[2 * best] + 1e-12 * squares) {
                best = i;
            }
        }
        int[] cells = new int[shape.length];
        Shapes.unravel(shape, best, cells);
        return cells;
    }

    /** The Euclidean distance that is left after the best shift, whole or not. */
    double leastDistance() {
        double[] shift = Arrays.stream(bestCells()).asDoubleStream().toArray();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0; step <= REFINEMENTS; step++) {
            double[] slope = new double[shift.length];
            double[][] curvature = new double[shift.length][shift.length];
            best = Math.max(best, overlap(shift, slope, curvature));
            Eigensystem axes = Eigensystem.of(curvature, shift.length);
            double[] move = axes.components(slope);
            for (int i = 0; i < move.length; i++) {
                move[i] = axes.value(i) > FLAT * axes.largestMagnitude() ? move[i] / axes.value(i) : 0;
            }
            Vectors.add(shift, 1, axes.combine(move));
        }
        return Math.sqrt(Math.max(0, squares - 2 * best));
    }

    /** Returns c(s) = Re Σ cₖ exp(−i k·s), and adds up its gradient and its negated Hessian. */
    private double overlap(double[] shift, double[] slope, double[][] curvature) {
        int[] place = new int[shift.length];
        double[] wave = new double[shift.length];
        double sum = 0;
        for (int i = 0; i < series.length / 2; i++) {
            Shapes.unravel(shape, i, place);
            for (int axis = 0; axis < wave.length; axis++) {
                int count = shape[axis];
                wave[axis] = 2 * Math.PI * (2 * place[axis] > count ? place[axis] - count : place[axis]) / count;
            }
            double phase = Vectors.dot(wave, shift);
            double cosine = Math.cos(phase);
            double sine = Math.sin(phase);
            double term = series[2 * i] * cosine + series[2 * i + 1] * sine;
            sum += term;
            Vectors.add(slope, series[2 * i + 1] * cosine - series[2 * i] * sine, wave);
            for (int axis = 0; axis < wave.length; axis++) {
                Vectors.add(curvature[axis], term * wave[axis], wave);
            }
        }
        return sum;
    }

    private static double[] complex(double[] values) {
        double[] complex = new double[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            complex[2 * i] = values[i];
        }
        return complex;
    }

    /** Takes the forward transform along every axis in place, and returns the same array. */
    private double[] transformed(double[] complex) {
        for (int axis = 0; axis < shape.length; axis++) {
            int count = shape[axis];
            int stride = Shapes.stride(shape, axis);
            var fft = new DoubleFFT_1D(count);
            double[] line = new double[2 * count];
            for (int number = 0; number < complex.length / (2 * count); number++) {
                int first = number / stride * count * stride + number % stride;
                for (int i = 0; i < line.length; i++) {
                    line[i] = complex[2 * (first + i / 2 * stride) + i % 2];
                }
                fft.complexForward(line);
                for (int i = 0; i < line.length; i++) {
                    complex[2 * (first + i / 2 * stride) + i % 2] = line[i];
                }
            }
        }
        return complex;
    }
}
