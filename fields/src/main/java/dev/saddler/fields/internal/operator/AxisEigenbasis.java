package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Boundary;
import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The orthonormal eigenvectors of the second derivative along one axis, with the fast transform to their coefficients.
 * Both schemes have the same ones. Safe to use from several threads.
 */
abstract class AxisEigenbasis {
    static {
        // Lines are shared among threads here. The library's own threads would ignore the limit and delay the exit.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    final int count;

    private AxisEigenbasis(int count) {
        this.count = count;
    }

    static AxisEigenbasis of(Boundary boundary, int count) {
        return switch (boundary) {
            case PERIODIC -> new Fourier(count);
            case NEUMANN -> new Cosines(count);
            case DIRICHLET -> new Sines(count);
        };
    }
    /** The length of the arrays that the transforms need, in whose first {@link #count} entries they work. */
    int room() {
        return count;
    }
    /** The number of half waves in the box of the wave in a slot. */
    abstract int halfWaves(int slot);
    /** Turns values into coefficients, in place. */
    abstract void forward(double[] line);
    /** Turns coefficients into values, in place. */
    abstract void inverse(double[] line);
    /** Cosines and sines in pairs, after the constant and the last wave. */
    static final class Fourier extends AxisEigenbasis {
        private final DoubleFFT_1D fft;
        private final double[] weights;
        private final double[] inverseWeights;

        Fourier(int count) {
            super(count);
            fft = new DoubleFFT_1D(count);
            weights = new double[count];
            Arrays.setAll(weights, slot -> Math.sqrt((halfWaves(slot) % count == 0 ? 1.0 : 2.0) / count));
            inverseWeights = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
        }

        @Override
        int halfWaves(int slot) {
            return 2 * (slot == 1 ? count / 2 : slot / 2);
        }

        @Override
        void forward(double[] line) {
            fft.realForward(line);
            multiply(line, weights);
        }

        @Override
        void inverse(double[] line) {
            multiply(line, inverseWeights);
            fft.realInverse(line, true);
        }
        /** Replaces values by their derivative in a box of this length. */
        void differentiate(double[] line, double length) {
            fft.realForward(line);
            line[0] = 0;
            if (count % 2 == 0) {
                line[1] = 0;
            }
            for (int real = 2; real < count; real += 2) {
                int imaginary = real + 1 < count ? real + 1 : 1;
                double wavenumber = Math.PI * real / length;
                double cosine = line[real];
                line[real] = -wavenumber * line[imaginary];
                line[imaginary] = wavenumber * cosine;
            }
            fft.realInverse(line, true);
        }

        private static void multiply(double[] line, double[] factors) {
            for (int i = 0; i < factors.length; i++) {
                line[i] *= factors[i];
            }
        }
    }

    private static final class Cosines extends AxisEigenbasis {
        private final DoubleDCT_1D dct;

        Cosines(int count) {
            super(count);
            dct = new DoubleDCT_1D(count);
        }

        @Override
        int halfWaves(int slot) {
            return slot;
        }

        @Override
        void forward(double[] line) {
            dct.forward(line, true);
        }

        @Override
        void inverse(double[] line) {
            dct.inverse(line, true);
        }
    }
    /** The sine transform of type I, which the library lacks, from the Fourier transform of the odd continuation. */
    private static final class Sines extends AxisEigenbasis {
        private final DoubleFFT_1D fft;

        Sines(int count) {
            super(count);
            fft = new DoubleFFT_1D(2L * count + 2);
        }

        @Override
        int room() {
            return 2 * count + 2;
        }

        @Override
        int halfWaves(int slot) {
            return slot + 1;
        }

        @Override
        void forward(double[] line) {
            System.arraycopy(line, 0, line, 1, count);
            line[0] = 0;
            line[count + 1] = 0;
            for (int i = 1; i <= count; i++) {
                line[room() - i] = -line[i];
            }
            fft.realForward(line);
            double weight = -1 / Math.sqrt(room());
            for (int slot = 0; slot < count; slot++) {
                line[slot] = weight * line[2 * slot + 3];
            }
        }

        @Override
        void inverse(double[] line) {
            forward(line);
        }
    }
}
