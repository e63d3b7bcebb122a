package dev.saddler.internal.spectrum;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a spectrum in scaled variables into that in the user's, where the eigenvalues may span fifty powers of ten and
 * the QR algorithm would lose the small ones. The Hessian is G J Gᵀ with the signs J and the columns √|λ| L u. One-sided
 * Jacobi rotations, hyperbolic between columns of unlike sign, keep that product and make the columns orthogonal. Their
 * squared lengths are then the eigenvalues, each with a small relative error.
 */
final class GradedSpectrum {
    private static final int SWEEPS = 30;
    private static final double ORTHOGONAL = 1e-14;

    private GradedSpectrum() {}

    /** {@code scaled} holds all eigenpairs that are not zero, in the metric of {@code space}. */
    static Inertia inMetric(Inertia scaled, TangentSpace space, TangentSpace metric) {
        double[] values = scaled.eigenvalues();
        double[][] columns = new double[values.length][];
        double share = 0;
        for (int i = 0; i < values.length; i++) {
            double[] gradient = new double[space.dimension()];
            space.metric().unwhitenGradient(space.local(scaled.modes().get(i)), gradient);
            columns[i] = Vectors.scale(metric.gradient(gradient), Math.sqrt(Math.abs(values[i])));
            share = Math.max(share, scaled.errors()[i] / Math.abs(values[i]));
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int i = 0; i < values.length; i++) {
                for (int j = 0; j < i; j++) {
                    rotated |= rotate(columns[j], columns[i], (values[i] < 0) == (values[j] < 0));
                }
            }
        }
        double[] found = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.copySign(Vectors.dot(columns[i], columns[i]), values[i]))
                .toArray();
        List<Integer> order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> found[i]))
                .toList();
        double relativeError = share;
        return new Inertia(
                true,
                order.stream().mapToDouble(i -> found[i]).toArray(),
                order.stream()
                        .mapToDouble(i -> relativeError * Math.abs(found[i]))
                        .toArray(),
                order.stream()
                        .map(i -> metric.step(Vectors.normalize(columns[i])))
                        .toList(),
                scaled.flat(),
                scaled.doubtful());
    }

    /** Makes two columns orthogonal in place, and returns false if they were already. */
    private static boolean rotate(double[] a, double[] b, boolean sameSign) {
        double overlap = 0;
        double terms = 0;
        for (int k = 0; k < a.length; k++) {
            overlap += a[k] * b[k];
            terms += Math.abs(a[k] * b[k]);
        }
        // Against the terms and not the lengths, so that tiny components come out right too.
        if (Math.abs(overlap) <= ORTHOGONAL * terms) {
            return false;
        }
        int sign = sameSign ? 1 : -1;
        double cotangent = (sign * Vectors.dot(b, b) - Vectors.dot(a, a)) / (2 * overlap);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + sign));
        double cosine = 1 / Math.sqrt(1 + sign * tangent * tangent);
        for (int k = 0; k < a.length; k++) {
            double old = a[k];
            a[k] = cosine * (old - sign * tangent * b[k]);
            b[k] = cosine * (b[k] + tangent * old);
        }
        return true;
    }
}
