package dev.saddler.fields.internal.energy;

import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.formula.Pointwise;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The units of a free energy, read from its bulk term f. The amplitude and the curvature are powers of ten, and 1 for an
 * energy of ordinary size.
 *
 * @param amplitude about the φ at which f″ has changed by as much as its value at 0
 * @param curvature about the size of f″ up to that φ
 * @param width the length over which the field changes: κ/√curvature for a gradient energy
 */
public record FieldScales(double amplitude, double curvature, double width) {
    /** Amplitudes are tried from 10⁻³⁰ to 10³⁰, eight to a power of ten. */
    private static final int TRIALS = 240;

    private static final double TRIALS_PER_DECADE = 8;

    /** A nucleus is about this many widths across, which sets the length of first steps in a large box. */
    private static final double NUCLEUS_WIDTHS = 10;

    /** Up to this size of a nucleus's gradient, the default tolerance is no more than 10⁻⁶. */
    private static final double ORDINARY_GRADIENT = 100;

    public static FieldScales of(Grid grid, FreeEnergy energy) {
        Pointwise bulk = energy.bulk().pointwise();
        DoubleUnaryOperator curvatures = phi -> curvatureAt(bulk, phi);
        double atZero = curvatureAt(bulk, 0);
        // A pure power has no scale but that at which it matches the stiffness of the longest wave.
        double reference =
                atZero != 0 ? Math.abs(atZero) : energy.stiffness(Math.pow(2 * Math.PI / grid.longestSide(), 2));
        double found = extent(curvatures, phi -> energyAt(bulk, phi), reference);
        double extent = Double.isNaN(found) ? 1 : found;
        double typical = typicalCurvature(curvatures, extent, reference);
        if (energy.gradientCoefficient().isEmpty() || !(typical > 0) || Double.isInfinite(typical)) {
            return new FieldScales(amplitudeFor(extent), 1, energy.width());
        }
        return new FieldScales(
                amplitudeFor(extent), curvatureFor(typical), energy.width() / Math.sqrt(curvatureFor(typical)));
    }

    /** The least |φ| at which f″ has changed by {@code reference} or, if f is singular at 0, its domain ends; else NaN. */
    public static double extent(DoubleUnaryOperator curvatures, DoubleUnaryOperator energies, double reference) {
        double atZero = curvatures.applyAsDouble(0);
        for (int i = -TRIALS; i <= TRIALS && reference > 0; i++) {
            double phi = Math.pow(10, i / TRIALS_PER_DECADE);
            boolean found = Double.isFinite(atZero)
                    ? DoubleStream.of(phi, -phi)
                            .map(curvatures)
                            .anyMatch(value -> Math.abs(value - atZero) >= reference)
                    : DoubleStream.of(phi, -phi).map(energies).noneMatch(Double::isFinite);
            if (found) {
                return i == -TRIALS ? Double.NaN : phi;
            }
        }
        return Double.NaN;
    }

    /** The {@code reference} or, if that is not finite, the median size of f″ within the extent. */
    public static double typicalCurvature(DoubleUnaryOperator curvatures, double extent, double reference) {
        double[] sizes = IntStream.rangeClosed(-5, 5)
                .mapToDouble(i -> Math.abs(curvatures.applyAsDouble(extent * i / 5.5)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return Double.isFinite(reference) || sizes.length == 0 ? reference : sizes[sizes.length / 2];
    }

    public static double amplitudeFor(double extent) {
        return extent >= 0.03 && extent <= 30 ? 1 : powerOfTen(1.5 * extent);
    }

    public static double curvatureFor(double typical) {
        return typical > 0.15 && typical < 50 ? 1 : powerOfTen(typical);
    }

    private static double curvatureAt(Pointwise bulk, double phi) {
        double[] value = {phi};
        bulk.curvatures(value, 0, 1, value);
        return value[0];
    }

    private static double energyAt(Pointwise bulk, double phi) {
        double[] value = {phi};
        return bulk.valuesAndSlopes(value, 0, 1, value);
    }

    private static double powerOfTen(double value) {
        return Math.pow(10, Math.rint(Math.log10(value)));
    }

    /** The L² norm of a change by the amplitude within a nucleus. */
    public double length(Grid grid) {
        return amplitude * rootVolume(grid, NUCLEUS_WIDTHS * width);
    }

    /** The L² norm of a typical δF/δφ, as the unit of the default tolerance. */
    public double gradient(Grid grid) {
        double wide = curvature * amplitude * rootVolume(grid, NUCLEUS_WIDTHS * NUCLEUS_WIDTHS * width);
        return curvature * length(grid) > ORDINARY_GRADIENT
                ? wide
                : Math.min(1, curvature * amplitude * rootVolume(grid, Double.POSITIVE_INFINITY));
    }

    /** The root of the volume of the box's part within a cube of this side. */
    private static double rootVolume(Grid grid, double side) {
        double volume = 1;
        for (int axis = 0; axis < grid.rank(); axis++) {
            volume *= Math.min(grid.size(axis), side);
        }
        return Math.sqrt(volume);
    }
}
