package dev.saddler.fields.internal.density;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The curvature Σ Kₐ kₐ² + B k⁴ that a component's derivative terms give a wave of wave vector k. */
record Dispersion(List<Double> quadratic, double quartic) {
    /** Coefficients keep so many bits, so that most steps reuse the preconditioner of the last. */
    private static final int BITS = 5;

    /** Without a fourth-order term, a negative K has no minimum to offer, and counts by its size. */
    static Dispersion of(double[] quadratic, double quartic) {
        return new Dispersion(
                Arrays.stream(quadratic)
                        .mapToObj(k -> rounded(quartic > 0 ? k : Math.abs(k)))
                        .toList(),
                rounded(quartic));
    }

    private static double rounded(double value) {
        int shift = BITS - Math.getExponent(value);
        return value == 0 ? 0 : Math.scalb(Math.rint(Math.scalb(value, shift)), -shift);
    }

    /** The mean of the Kₐ. */
    double isotropic() {
        return quadratic.stream().mapToDouble(k -> k).average().orElseThrow();
    }

    /** How far the curvature dips below 0, as it does around the wavenumber of a pattern. */
    double dip() {
        double least = Math.min(0, Collections.min(quadratic));
        return quartic > 0 ? least * least / (4 * quartic) : 0;
    }

    /** The sum of the terms' sizes at a wavenumber. */
    double size(double wavenumber) {
        double square = wavenumber * wavenumber;
        return (Math.abs(isotropic()) + quartic * square) * square;
    }

    /** The length below which these terms outweigh a bulk curvature; 0 if there are none. */
    double width(double curvature) {
        return Math.max(Math.sqrt(Math.abs(isotropic()) / curvature), Math.pow(quartic / curvature, 0.25));
    }
}
