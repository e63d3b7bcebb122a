package dev.saddler.fields.internal.symmetry;

import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The cross-correlation c(s) = Σₓ a(x − s) b(x) of two periodic fields, for shifts s in grid cells. By the correlation
 * theorem its Fourier coefficients are products of those of a and b, and their series defines c between whole cells.
 * The shift that maximises c minimises |a(· − s) − b|² = |a|² + |b|² − 2 c(s).
 */
final class Correlation {
    /** Newton steps on c, from the best shift by whole cells, which is within half a cell of the maximum. */
    private static final int NEWTON_STEPS = 4;
    /** Along stripes c is constant, so a curvature below this fraction of the largest is taken as zero. */
    private static final double FLAT = 1e-8;

    private final int[] shape;
    private final IntPredicate movable;
    private final double squaredNorms;
    /** The Fourier coefficients cₖ in C order, with real and imaginary parts interleaved. */
    private final double[] coefficients;

    Correlation(int[] shape, double[] a, double[] b) {
        this(shape, axis -> true, a, b);
    }

    /** The correlation for shifts along some axes alone. The others need not be periodic. */
    Correlation(int[] shape, IntPredicate movable, double[] a, double[] b) {
        this.movable = movable;
        this.shape = shape;
        squaredNorms = Vectors.dot(a, a) + Vectors.dot(b, b);
        double[] first = transformed(complex(a));
        coefficients = transformed(complex(b));
        for (int i = 0; i < coefficients.length; i += 2) {
            double real = first[i] * coefficients[i] + first[i + 1] * coefficients[i + 1];
            coefficients[i + 1] = (first[i + 1] * coefficients[i] - first[i] * coefficients[i + 1]) / a.length;
            coefficients[i] = real / a.length;
        }
    }

    /** The sizes |cₖ| in C order. For a field with itself, they are its power spectrum. */
    double[] magnitudes() {
        double[] sizes = new double[coefficients.length / 2];
        Arrays.setAll(sizes, i -> Math.hypot(coefficients[2 * i], coefficients[2 * i + 1]));
        return sizes;
    }

    /** The shift by whole cells that maximises c. Ties go to the first in C order, which is the zero shift. */
    int[] bestCellShift() {
        double[] correlations = transformed(coefficients.clone());
        int best = 0;
        for (int i = 1; i < coefficients.length / 2; i++) {
            if (correlations[2 * i] > correlations[2 * best] + 1e-12 * squaredNorms && allowed(i)) {
                best = i;
            }
        }
        int[] cells = new int[shape.length];
        Shapes.unravel(shape, best, cells);
        return cells;
    }

    private boolean allowed(int shift) {
        return IntStream.range(0, shape.length)
                .allMatch(axis -> movable.test(axis) || shift / Shapes.stride(shape, axis) % shape[axis] == 0);
    }

    /** The minimum of the Euclidean distance |a(· − s) − b| over all real shifts s. */
    double leastDistance() {
        return Math.sqrt(Math.max(
                0,
                squaredNorms
                        - 2
                                * climb(Arrays.stream(bestCellShift())
                                        .asDoubleStream()
                                        .toArray())));
    }

    /** The real shift, in cells, that maximises c. */
    double[] bestShift() {
        double[] shift = Arrays.stream(bestCellShift()).asDoubleStream().toArray();
        climb(shift);
        return shift;
    }

    /** Moves a shift to the maximum of c nearby, and returns the largest value met. */
    private double climb(double[] shift) {
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0; step <= NEWTON_STEPS; step++) {
            double[] gradient = new double[shift.length];
            double[][] negatedHessian = new double[shift.length][shift.length];
            best = Math.max(best, correlation(shift, gradient, negatedHessian));
            Eigensystem axes = Eigensystem.of(negatedHessian, shift.length);
            double[] newton = axes.components(gradient);
            for (int i = 0; i < newton.length; i++) {
                newton[i] = axes.value(i) > FLAT * axes.largestMagnitude() ? newton[i] / axes.value(i) : 0;
            }
            Vectors.add(shift, 1, axes.combine(newton));
        }
        return best;
    }

    /** Returns c(s) = Re Σ cₖ exp(−i k·s), and adds ∇c and −∇²c to the two output arrays. */
    private double correlation(double[] shift, double[] gradient, double[][] negatedHessian) {
        int[] indices = new int[shift.length];
        double[] wavevector = new double[shift.length];
        double sum = 0;
        for (int i = 0; i < coefficients.length / 2; i++) {
            Shapes.unravel(shape, i, indices);
            for (int axis = 0; axis < wavevector.length; axis++) {
                int count = shape[axis];
                int waves = 2 * indices[axis] > count ? indices[axis] - count : indices[axis];
                wavevector[axis] = movable.test(axis) ? 2 * Math.PI * waves / count : 0;
            }
            double phase = Vectors.dot(wavevector, shift);
            double cosine = Math.cos(phase);
            double sine = Math.sin(phase);
            double term = coefficients[2 * i] * cosine + coefficients[2 * i + 1] * sine;
            sum += term;
            Vectors.add(gradient, coefficients[2 * i + 1] * cosine - coefficients[2 * i] * sine, wavevector);
            for (int axis = 0; axis < wavevector.length; axis++) {
                Vectors.add(negatedHessian[axis], term * wavevector[axis], wavevector);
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
