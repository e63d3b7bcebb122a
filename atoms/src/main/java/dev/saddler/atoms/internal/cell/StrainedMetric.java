package dev.saddler.atoms.internal.cell;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.internal.algebra.Vectors;

/**
 * A model Hessian of the atoms, with the identity for the {@link Strains}. In their scale, the elastic constants are about
 * as large as the constant of one bond.
 */
public record StrainedMetric(Metric atoms) implements Metric {
    @Override
    public void whitenGradient(double[] gradient, double[] whitened) {
        onAtoms(atoms::whitenGradient, gradient, whitened);
    }

    @Override
    public void unwhitenGradient(double[] whitened, double[] gradient) {
        onAtoms(atoms::unwhitenGradient, whitened, gradient);
    }

    @Override
    public void whitenStep(double[] step, double[] whitened) {
        onAtoms(atoms::whitenStep, step, whitened);
    }

    @Override
    public void unwhitenStep(double[] whitened, double[] step) {
        onAtoms(atoms::unwhitenStep, whitened, step);
    }

    private static void onAtoms(LinearMap map, double[] vector, double[] image) {
        double[] part = new double[vector.length - Strains.COUNT];
        map.apply(Strains.atoms(vector), part);
        Vectors.copy(vector, image);
        System.arraycopy(part, 0, image, 0, part.length);
    }
}
