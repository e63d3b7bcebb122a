package dev.saddler.atoms.internal.coordinates;

import dev.saddler.ZeroModes;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The zero modes of a structure: for each {@link Fragment}, the translations and infinitesimal rotations ω × (xᵢ −
 * centroid) that preserve its own lattice and every frozen coordinate. There are six for a molecule, five if it is
 * linear, three for an atom, a crystal or a slab, four for a wire, and fewer with frozen atoms. The allowed combinations
 * are the null space of the Gram matrix of the motions' frozen components.
 */
public record RigidMotions(FreeCoordinates free, Fragments fragments, double bondLength) implements ZeroModes {
    /**
     * A rotation is dropped if the atoms' RMS distance from its axis is below this many bond lengths. A converged
     * linear molecule is never exactly straight, and its apparent rotation about the axis is one of its two bends.
     */
    private static final double ON_AXIS = 0.01;

    @Override
    public List<double[]> at(double[] point) {
        double[] x = free.positions(point);
        List<double[]> modes = new ArrayList<>();
        for (Fragment fragment : fragments.at(x)) {
            for (double[] motion : of(fragment, x)) {
                double[] all = new double[x.length];
                for (int i = 0; i < motion.length; i++) {
                    all[fragment.coordinate(i)] = motion[i];
                }
                modes.add(free.gather(all));
            }
        }
        return modes;
    }

    /** The free motions of one fragment, in its own coordinates, given the positions of all atoms. */
    public List<double[]> of(Fragment fragment, double[] positions) {
        double[] x = Vectors3.centred(fragment.positions(positions));
        List<double[]> motions = rotations(x, fragment.lattice());
        for (int c = 0; c < 3; c++) {
            double[] translation = new double[x.length];
            for (int i = c; i < x.length; i += 3) {
                translation[i] = 1;
            }
            motions.add(Vectors.normalize(translation));
        }
        if (free.count() == free.total()) {
            return motions;
        }
        List<double[]> frozenParts = new ArrayList<>();
        for (double[] motion : motions) {
            double[] part = new double[motion.length];
            for (int i = 0; i < part.length; i++) {
                part[i] = free.isFree(fragment.coordinate(i)) ? 0 : motion[i];
            }
            frozenParts.add(part);
        }
        Eigensystem overlap = Spans.gram(frozenParts);
        List<double[]> allowed = new ArrayList<>();
        for (int i = 0; i < overlap.countBelow(1e-12); i++) {
            allowed.add(Spans.combine(motions, overlap.vector(i)));
        }
        return allowed;
    }

    /** Orthonormal rotations about the principal axes, or about the one periodic vector. */
    private List<double[]> rotations(double[] x, Lattice lattice) {
        List<double[]> rotations = new ArrayList<>();
        if (lattice.rank() == 0) {
            for (int c = 0; c < 3; c++) {
                double[] axis = new double[3];
                axis[c] = 1;
                rotations.add(rotation(x, axis));
            }
        } else if (lattice.rank() == 1) {
            rotations.add(rotation(x, Vectors.normalize(lattice.vector(0).clone())));
        }
        Eigensystem inertia = Spans.gram(rotations);
        double least = x.length / 3.0 * (ON_AXIS * bondLength) * (ON_AXIS * bondLength);
        List<double[]> principal = new ArrayList<>();
        for (int i = inertia.countBelow(least); i < inertia.size(); i++) {
            principal.add(Vectors.normalize(Spans.combine(rotations, inertia.vector(i))));
        }
        return principal;
    }

    private static double[] rotation(double[] x, double[] axis) {
        double[] motion = new double[x.length];
        for (int i = 0; i < x.length; i += 3) {
            motion[i] = axis[1] * x[i + 2] - axis[2] * x[i + 1];
            motion[i + 1] = axis[2] * x[i] - axis[0] * x[i + 2];
            motion[i + 2] = axis[0] * x[i + 1] - axis[1] * x[i];
        }
        return motion;
    }
}
