package dev.saddler.atoms.internal.reaction;

import dev.saddler.Guard;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ends an attempt when the structure has more fragments than at the start. The energy is flat once atoms have
 * separated, so the forces vanish there without a saddle point. Fragments are the connected components, found by
 * union-find, of the pairs closer than their contact distance plus a gap, or those of a cutoff that is shorter. A structure in a box of vacuum is
 * taken in one piece and without the box, since atoms that leave it would otherwise reach its next image.
 */
public final class DissociationGuard implements Guard {
    /** The gap for molecules, in Å. It lies beyond van der Waals contact. */
    private static final double MOLECULAR_GAP = 2.6;

    /** The gap for clusters and metals, in typical bond lengths. */
    private static final double PACKED_GAP = 1.2;

    /**
     * The start's fragments are counted with a gap that is smaller by this fraction. No new fragment can then appear
     * until an atom has moved MARGIN · gap/2, and the test is skipped until then.
     */
    private static final double MARGIN = 0.25;

    /** Beyond this share of its cutoff, a potential has only the ripples that bring it to zero. */
    private static final double TAIL = 0.9;

    private final FreeCoordinates free;
    private final Spacing spacing;
    private final Lattice lattice;
    private final Fragments division;
    private final double gap;
    private final PairBatch batch = new PairBatch();
    private final double[] start;
    private @Nullable NeighbourList neighbours;
    private @Nullable Fragment piece;
    private int fragmentsAtStart;

    public DissociationGuard(
            Structure structure,
            FreeCoordinates free,
            Lattice lattice,
            Fragments division,
            Spacing spacing,
            boolean molecular) {
        this.division = division;
        this.free = free;
        this.spacing = spacing;
        this.lattice = lattice;
        double withinCutoff = Math.max(TAIL * division.cutoff() - spacing.longestContact(), MARGIN * spacing.typical());
        gap = Math.min(withinCutoff, molecular ? MOLECULAR_GAP : PACKED_GAP * spacing.typical());
        start = structure.positions();
    }

    @Override
    public Optional<String> objection(double[] point) {
        double[] x = free.positions(point);
        if (Vectors3.maxNorm(Vectors.sum(x, -1, start)) < MARGIN * gap / 2) {
            return Optional.empty();
        }
        if (neighbours == null) {
            List<Fragment> pieces = division.atStart();
            piece = pieces.size() == 1 ? pieces.get(0) : null;
            neighbours = new NeighbourList(
                    piece == null ? lattice : piece.lattice(), unwrapped(start), spacing.longestContact() + gap);
            fragmentsAtStart = fragments(neighbours, (1 - MARGIN) * gap);
        }
        neighbours.moveTo(unwrapped(x));
        return fragments(neighbours, gap) > fragmentsAtStart
                        || division.at(x).size() > division.atStart().size()
                ? Optional.of("the atoms drifted apart")
                : Optional.empty();
    }

    private double[] unwrapped(double[] x) {
        return piece == null ? x : piece.positions(x);
    }

    private int fragments(NeighbourList pairs, double maxGap) {
        int[] parent = IntStream.range(0, pairs.atoms).toArray();
        int fragments = pairs.atoms;
        for (int i = 0; i < pairs.atoms && fragments > 1; i++) {
            batch.gather(pairs, i, spacing.longestContact() + gap);
            for (int n = 0; n < batch.count; n++) {
                double limit = spacing.contact(i, batch.atom(n)) + maxGap;
                int a = rootOf(parent, i);
                int b = rootOf(parent, batch.atom(n));
                if (a != b && batch.squares[n] < limit * limit) {
                    parent[Math.max(a, b)] = Math.min(a, b);
                    fragments--;
                }
            }
        }
        return fragments;
    }

    /** The representative of an atom's component, with path halving. */
    private static int rootOf(int[] parent, int atom) {
        int root = atom;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
