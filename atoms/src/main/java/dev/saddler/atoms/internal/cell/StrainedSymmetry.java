package dev.saddler.atoms.internal.cell;

import dev.saddler.Symmetry;
import dev.saddler.internal.algebra.Vectors;
import java.util.function.UnaryOperator;

/** The translations and lattice shifts of atoms in a free cell. Two variants of one crystal differ in their strain, and so are two points. */
public record StrainedSymmetry(Symmetry atoms) implements Symmetry {
    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        return Vectors.distance(alignment(a, b).apply(a), b) <= tolerance;
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        UnaryOperator<double[]> map = atoms.alignment(Strains.atoms(moving), Strains.atoms(fixed));
        return point -> Strains.joined(map.apply(Strains.atoms(point)), Strains.strain(point));
    }
}
