package dev.saddler.fields.internal.energy;

import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.formula.Pointwise;
import java.util.Arrays;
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
        double longest =
                IntStream.range(0, grid.rank()).mapToDouble(grid::size).max().orElseThrow();
        double atZero = curvatureAt(bulk, 0);
        // A pure power has no scale but that at which it matches the stiffness of the longest wave.
        double reference = atZero != 0 ? Math.abs(atZero) : energy.stiffness(Math.pow(2 * Math.PI / longest, 2));
        double extent = extent(bulk, atZero, reference);
        double amplitude = extent >= 0.03 && extent <= 30 ? 1 : powerOfTen(1.5 * extent);
        double[] sizes = IntStream.rangeClosed(-5, 5)
                .mapToDouble(i -> Math.abs(curvatureAt(bulk, extent * i / 5.5)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double typical = Double.isFinite(reference) || sizes.length == 0 ? reference : sizes[sizes.length / 2];
        if (energy.gradientCoefficient().isEmpty() || !(typical > 0) || Double.isInfinite(typical)) {
            return new FieldScales(amplitude, 1, energy.width());
        }
        double curvature = typical > 0.15 && typical < 50 ? 1 : powerOfTen(typical);
        return new FieldScales(amplitude, curvature, energy.width() / Math.sqrt(curvature));
    }

    /** The least |φ| at which f″ has changed by {@code reference} or, if f is singular at 0, its domain ends; else 1. */
    private static double extent(Pointwise bulk, double atZero, double reference) {
        for (int i = -TRIALS; i <= TRIALS && reference > 0; i++) {
            double phi = Math.pow(10, i / TRIALS_PER_DECADE);
            double[] both = {curvatureAt(bulk, phi), curvatureAt(bulk, -phi)};
            boolean found = Double.isFinite(atZero)
                    ? Arrays.stream(both).anyMatch(value -> Math.abs(value - atZero) >= reference)
                    : !Double.isFinite(energyAt(bulk, phi)) && !Double.isFinite(energyAt(bulk, -phi));
            if (found) {
                return i == -TRIALS ? 1 : phi;
            }
        }
        return 1;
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
