package dev.saddler.atoms.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The {@link Symmetry} of a structure, on its free coordinates. Equality is decided by {@link StructureMatcher}.
 * Alignment is a least-squares rigid fit for a cluster, and lattice shifts plus a common translation in a cell.
 */
public record AtomicSymmetry(Structure structure, FreeCoordinates free, Lattice lattice, double bondLength)
        implements Symmetry {
    /** In bond lengths: added to every tolerance, since files round frozen positions and cells to a few digits. */
    private static final double ROUNDING = 1e-3;
    /** The weight of a frozen atom in the rigid fit, against 1 for a free atom. It keeps the frozen atoms in place. */
    private static final double FROZEN_WEIGHT = 1e8;
    /** About this many atoms, evenly spaced, have their displacement tried as the translation of the whole crystal. */
    private static final int TRIED_SHIFTS = 8;

    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        return StructureMatcher.same(
                structure.withPositions(free.positions(a)),
                structure.withPositions(free.positions(b)),
                tolerance + ROUNDING * bondLength);
    }

    @Override
    public boolean slides(double[] a, double[] b, double tolerance) {
        // The tolerance applies to each coordinate, not to the norm: a flexible molecule deviates at many atoms.
        double[] residual = Vectors.sum(alignment(a, b).apply(a), -1, b);
        return Arrays.stream(residual).allMatch(offset -> Math.abs(offset) <= tolerance + ROUNDING * bondLength);
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        double[] from = free.positions(moving);
        double[] to = free.positions(fixed);
        if (lattice.rank() > 0) {
            double[] shift = free.gather(shift(Vectors.sum(to, -1, from)));
            return point -> Vectors.sum(point, 1, shift);
        }
        Isometry motion = Isometry.bestFit(from, to, atom -> moves(atom) ? 1 : FROZEN_WEIGHT);
        double[] frozenDisplacement = free.scatter(new double[free.count()], Vectors.sum(motion.apply(from), -1, from));
        if (Vectors.norm(frozenDisplacement) > ROUNDING * bondLength) {
            return double[]::clone;
        }
        return point -> free.gather(motion.apply(free.positions(point)));
    }

    private boolean moves(int atom) {
        return free.isFree(3 * atom) || free.isFree(3 * atom + 1) || free.isFree(3 * atom + 2);
    }

    /** The lattice shift of each atom plus the common translation (3N) that leave the least of a displacement. */
    private double[] shift(double[] displacement) {
        double[] least = minimumImages(displacement, new double[3]);
        if (free.count() == free.total()) {
            int atoms = displacement.length / 3;
            least = Vectors3.centred(least);
            for (int atom = 0; atom < atoms; atom += Math.max(1, atoms / TRIED_SHIFTS)) {
                double[] residual = Vectors3.centred(
                        minimumImages(displacement, Arrays.copyOfRange(displacement, 3 * atom, 3 * atom + 3)));
                least = Vectors.norm(residual) < Vectors.norm(least) - ROUNDING * bondLength ? residual : least;
            }
        }
        return Vectors.sum(displacement, -1, least);
    }

    private double[] minimumImages(double[] displacement, double[] common) {
        double[] residual = new double[displacement.length];
        Arrays.setAll(residual, i -> displacement[i] - common[i % 3]);
        for (int i = 0; i < residual.length; i += 3) {
            lattice.minimumImage(residual, i);
        }
        return residual;
    }
}
