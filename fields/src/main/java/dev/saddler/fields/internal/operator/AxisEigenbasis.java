package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Scheme;
import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The orthonormal eigenvectors of ∂² along one axis, with the fast transform to their coefficients: the real Fourier
 * transform (periodic), DCT-II (Neumann) or DST-I (Dirichlet). Both schemes have the same eigenvectors. Safe to use
 * from several threads.
 */
abstract class AxisEigenbasis {
    static {
        // Transform divides the lines among threads. JTransforms' own would ignore --threads and delay the exit.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    final int count;

    private AxisEigenbasis(int count) {
        this.count = count;
    }

    static AxisEigenbasis of(Boundary boundary, int count, Scheme scheme) {
        return switch (boundary) {
            case PERIODIC -> new Fourier(count);
            case NEUMANN -> new Cosines(count);
            case DIRICHLET -> scheme == Scheme.FD ? new FoldedSines(count) : new Sines(count);
        };
    }
    /** The least length of a line's array. Values and coefficients are in its first {@link #count} entries. */
    int workLength() {
        return count;
    }
    /** The number m of half wavelengths of a mode in the box. Its wavenumber is πm / L. */
    abstract int halfWavelengths(int mode);
    /** Turns values into coefficients, in place. */
    abstract void forward(double[] line);
    /** Turns coefficients into values, in place. */
    abstract void inverse(double[] line);
    /** JTransforms' packed order: the constant, the highest wavenumber, then cosine and sine of each other one. */
    static final class Fourier extends AxisEigenbasis {
        private final DoubleFFT_1D fft;
        private final double[] weights;
        private final double[] inverseWeights;

        Fourier(int count) {
            super(count);
            fft = new DoubleFFT_1D(count);
            weights = new double[count];
            Arrays.setAll(weights, mode -> Math.sqrt((halfWavelengths(mode) % count == 0 ? 1.0 : 2.0) / count));
            inverseWeights = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
        }

        @Override
        int halfWavelengths(int mode) {
            return 2 * (mode == 1 ? count / 2 : mode / 2);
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
        /** Multiplies each Fourier coefficient by ik, in a box of this length. The Nyquist mode has derivative 0. */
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

    /** DCT-II, with the modes cos(πm (i + ½) / N). */
    private static final class Cosines extends AxisEigenbasis {
        private final DoubleDCT_1D dct;

        Cosines(int count) {
            super(count);
            dct = new DoubleDCT_1D(count);
        }

        @Override
        int halfWavelengths(int mode) {
            return mode;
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
    /** DST-I, which JTransforms lacks, from the Fourier transform of the odd extension. It is its own inverse. */
    private static final class Sines extends AxisEigenbasis {
        private final DoubleFFT_1D fft;

        Sines(int count) {
            super(count);
            fft = new DoubleFFT_1D(2L * count + 2);
        }

        @Override
        int workLength() {
            return 2 * count + 2;
        }

        @Override
        int halfWavelengths(int mode) {
            return mode + 1;
        }

        @Override
        void forward(double[] line) {
            System.arraycopy(line, 0, line, 1, count);
            line[0] = 0;
            line[count + 1] = 0;
            for (int i = 1; i <= count; i++) {
                line[workLength() - i] = -line[i];
            }
            fft.realForward(line);
            double weight = -1 / Math.sqrt(workLength());
            for (int mode = 0; mode < count; mode++) {
                line[mode] = weight * line[2 * mode + 3];
            }
        }

        @Override
        void inverse(double[] line) {
            forward(line);
        }
    }

    /**
     * DST-I in half the time, from the Fourier transform Y of yⱼ = sin(πj/M) (fⱼ + f_(M−j)) + ½ (fⱼ − f_(M−j)), with M = N + 1:
     * F₂ₖ = −Im Yₖ and F₂ₖ₊₁ = F₂ₖ₋₁ + Re Yₖ. The running sum has √N times the rounding error, which only the spectral scheme would show.
     */
    private static final class FoldedSines extends AxisEigenbasis {
        private final DoubleFFT_1D fft;
        private final double[] sines;
        private final double weight;

        FoldedSines(int count) {
            super(count);
            fft = new DoubleFFT_1D(count + 1L);
            weight = Math.sqrt(2.0 / (count + 1));
            sines = new double[count + 1];
            Arrays.setAll(sines, j -> weight * Math.sin(Math.PI * j / (count + 1)));
        }

        @Override
        int workLength() {
            return count + 1;
        }

        @Override
        int halfWavelengths(int mode) {
            return mode + 1;
        }

        @Override
        void forward(double[] line) {
            System.arraycopy(line, 0, line, 1, count);
            line[0] = 0;
            for (int low = 1, high = count; low <= high; low++, high--) {
                double even = sines[low] * (line[low] + line[high]);
                double odd = weight / 2 * (line[low] - line[high]);
                line[low] = even + odd;
                line[high] = even - odd;
            }
            fft.realForward(line);
            // For an odd M, the last imaginary part is packed here.
            double packed = line[1];
            line[0] /= 2;
            for (int real = 2; real < count; real += 2) {
                line[real - 1] = -line[real + 1];
                line[real] += line[real - 2];
            }
            if (count % 2 == 0) {
                line[count - 1] = -packed;
            }
        }

        @Override
        void inverse(double[] line) {
            forward(line);
        }
    }
}
