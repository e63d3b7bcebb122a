package dev.saddler.atoms.internal.bonds;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Recognises molecules that are free to move, in a box or without one, and undoes their wrapping. */
public final class FreeMolecules {
    /** Bonds are found from all pairs of atoms. A larger structure is not treated as molecules. */
    private static final int MOST_ATOMS = 1000;
    /** In Å beyond rₑ: molecules that come closer to their periodic images are a solid, a liquid or a chain. */
    private static final double IMAGE_GAP = 2.5;

    private FreeMolecules() {}

    /** The positions in one piece, or nothing if an atom is frozen or no element, or the atoms touch their images. */
    public static Optional<double[]> positions(Structure structure) {
        boolean[] free = structure.free();
        if (structure.size() > MOST_ATOMS
                || IntStream.range(0, free.length).anyMatch(i -> !free[i] || structure.atomicNumber(i / 3) == 0)) {
            return Optional.empty();
        }
        var lattice = new Lattice(structure);
        if (lattice.rank() == 0) {
            return Optional.of(structure.positions());
        }
        BondLengths lengths = BondLengths.of(structure);
        return Optional.of(unwrapped(structure.positions(), lengths, lattice))
                .filter(x -> !touchImages(x, lengths, lattice));
    }

    /** Grows a minimum spanning tree of the gaps r − rₑ (Prim's algorithm), and puts each atom beside its parent. */
    private static double[] unwrapped(double[] given, BondLengths lengths, Lattice lattice) {
        double[] x = given.clone();
        double[] gaps = new double[lengths.size()];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        Set<Integer> waiting =
                new LinkedHashSet<>(IntStream.range(0, gaps.length).boxed().toList());
        while (!waiting.isEmpty()) {
            int parent = Collections.min(waiting, Comparator.comparingDouble(atom -> gaps[atom]));
            waiting.remove(parent);
            for (int atom : waiting) {
                double[] direct = Vectors3.between(x, parent, atom);
                double[] nearest = direct.clone();
                lattice.minimumImage(nearest, 0);
                double gap = Vectors.norm(nearest) - lengths.between(parent, atom);
                for (int c = 0; c < 3 && gap < gaps[atom]; c++) {
                    x[3 * atom + c] += nearest[c] - direct[c];
                }
                gaps[atom] = Math.min(gaps[atom], gap);
            }
        }
        return x;
    }

    private static boolean touchImages(double[] x, BondLengths lengths, Lattice lattice) {
        double range = IMAGE_GAP
                + IntStream.range(0, lengths.size())
                        .mapToDouble(i -> lengths.between(i, i))
                        .max()
                        .orElseThrow();
        var neighbours = new NeighbourList(lattice, x, range);
        var batch = new PairBatch();
        double[] vector = new double[3];
        for (int i = 0; i < lengths.size(); i++) {
            batch.gather(neighbours, i, range);
            for (int n = 0; n < batch.count; n++) {
                batch.vector(i, n, vector, 0);
                boolean image = Vectors.distance(vector, Vectors3.between(x, i, batch.atom(n))) > 1e-3;
                if (image && Vectors.norm(vector) < lengths.between(i, batch.atom(n)) + IMAGE_GAP) {
                    return true;
                }
            }
        }
        return false;
    }
}
