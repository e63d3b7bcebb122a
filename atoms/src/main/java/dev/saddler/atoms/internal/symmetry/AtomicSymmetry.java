package dev.saddler.atoms.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The {@link Symmetry} of a structure, on its free coordinates. Equality is decided by {@link StructureMatcher}.
 * Each {@link Fragment} is aligned on its own: a molecule by a least-squares rigid fit, and a periodic one by lattice
 * shifts plus a common translation.
 */
public record AtomicSymmetry(
        Structure structure, FreeCoordinates free, Lattice lattice, Fragments fragments, double bondLength)
        implements Symmetry {
    /** In bond lengths: added to every tolerance, since files round frozen positions and cells to a few digits. */
    private static final double ROUNDING = 1e-3;
    /** The weight of a frozen atom in the rigid fit, against 1 for a free atom. It keeps the frozen atoms in place. */
    private static final double FROZEN_WEIGHT = 1e8;
    /** About this many atoms, evenly spaced, have their displacement tried as the translation of the whole crystal. */
    private static final int TRIED_SHIFTS = 8;

    /** The order of the icosahedral group. A crystal has more symmetries, of which so many are used. */
    private static final int LARGEST_POINT_GROUP = 120;

    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        double[] first = free.positions(a);
        double[] second = free.positions(b);
        return StructureMatcher.same(
                structure.withPositions(first),
                fragments.at(first),
                structure.withPositions(second),
                fragments.at(second),
                tolerance + ROUNDING * bondLength);
    }

    /** The atoms' distances from the centroid in ascending order, for a cluster in one piece. */
    @Override
    public double[] invariants(double[] x) {
        double[] positions = free.positions(x);
        List<Fragment> parts = fragments.at(positions);
        if (parts.size() > 1 || parts.get(0).lattice().rank() > 0) {
            return new double[0];
        }
        double[] centred = Vectors3.centred(parts.get(0).positions(positions));
        double[] radii = new double[structure.size()];
        Arrays.setAll(radii, atom -> Math.sqrt(Vectors3.dot(centred, 3 * atom, centred, 3 * atom)));
        Arrays.sort(radii);
        return radii;
    }

    @Override
    public List<UnaryOperator<double[]>> stabiliser(double[] x, double tolerance) {
        Structure there = structure.withPositions(free.positions(x));
        return StructureMatcher.maps(there, there, tolerance + ROUNDING * bondLength)
                .limit(LARGEST_POINT_GROUP)
                .<UnaryOperator<double[]>>map(map ->
                        step -> free.gather(map.displacement(free.scatter(step, new double[free.total()]))))
                .toList();
    }

    @Override
    public boolean slides(double[] a, double[] b, double tolerance) {
        // The tolerance applies to each coordinate, not to the norm: a flexible molecule deviates at many atoms.
        double[] residual = Vectors.sum(align(a, b, true).apply(a), -1, b);
        return Arrays.stream(residual).allMatch(offset -> Math.abs(offset) <= tolerance + ROUNDING * bondLength);
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        return align(moving, fixed, false);
    }

    /**
     * Unless {@code forThisPoint}, the map is meant for a whole path. Fragments may touch along it, so they move on their
     * own only if they are separate at the start too, where searches keep them so.
     */
    private UnaryOperator<double[]> align(double[] moving, double[] fixed, boolean forThisPoint) {
        double[] from = free.positions(moving);
        double[] to = free.positions(fixed);
        List<Fragment> sources = fragments.at(from);
        List<Fragment> targets = fragments.at(to);
        if (!Fragments.same(sources, targets)
                || !(forThisPoint || sources.size() == 1 || Fragments.same(sources, fragments.atStart()))) {
            sources = List.of(Fragment.whole(structure.size(), lattice));
            targets = sources;
        }
        List<Move> moves = new ArrayList<>();
        for (int k = 0; k < sources.size(); k++) {
            Fragment source = sources.get(k);
            Fragment target = targets.get(k);
            if (source.lattice().rank() > 0) {
                // The shifts are found anew, among all translations of the cell.
                Fragment wrapped = new Fragment(source.atoms(), new double[source.shifts().length], lattice);
                double[] shift = shift(wrapped, Vectors.sum(wrapped.positions(to), -1, wrapped.positions(from)));
                moves.add(new Move(wrapped, x -> Vectors.sum(x, 1, shift), wrapped));
            } else {
                fit(source, source.positions(from), target.positions(to))
                        .ifPresent(motion -> moves.add(new Move(source, motion::apply, target)));
            }
        }
        return point -> {
            double[] x = free.positions(point);
            moves.forEach(move -> move.target.place(move.map.apply(move.source.positions(x)), x));
            return free.gather(x);
        };
    }

    /** A map of a fragment's positions, from its wrapping in one structure to its wrapping in the other. */
    private record Move(Fragment source, UnaryOperator<double[]> map, Fragment target) {}

    /** The best rigid fit of a molecule, unless it would move a frozen coordinate. */
    private Optional<Isometry> fit(Fragment fragment, double[] from, double[] to) {
        Isometry motion = Isometry.bestFit(from, to, atom -> moves(fragment.atoms()[atom]) ? 1 : FROZEN_WEIGHT);
        double[] frozenDisplacement = Vectors.sum(motion.apply(from), -1, from);
        Arrays.setAll(frozenDisplacement, i -> free.isFree(fragment.coordinate(i)) ? 0 : frozenDisplacement[i]);
        return Vectors.norm(frozenDisplacement) > ROUNDING * bondLength ? Optional.empty() : Optional.of(motion);
    }

    private boolean moves(int atom) {
        return free.isFree(3 * atom) || free.isFree(3 * atom + 1) || free.isFree(3 * atom + 2);
    }

    /** The lattice shift of each atom plus the common translation that leave the least of a fragment's displacement. */
    private double[] shift(Fragment fragment, double[] displacement) {
        double[] least = minimumImages(displacement, new double[3]);
        if (fragment.freeCount(free) == displacement.length) {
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
