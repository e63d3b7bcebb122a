package dev.saddler.atoms.internal.reaction;

import dev.saddler.Guard;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Objects when the atoms have fallen apart. The energy levels off out there, so that forces vanish and a climb finds
 * nothing but plateaus.
 */
public final class DissociationGuard implements Guard {
    /** Atoms hold together up to a gap of this many typical bond lengths beyond touching: for molecules, past van der Waals contact. */
    private static final double MOLECULAR_GAP = 2.6;

    private static final double PACKED_GAP = 1.2;

    /** Pieces within this share of the gap of parting count as apart at the start. So a short move can part no others. */
    private static final double MARGIN = 0.25;

    private final FreeCoordinates free;
    private final Spacing spacing;
    private final Lattice lattice;
    private final double gap;
    private final PairBatch shell = new PairBatch();
    private final double[] start;
    private @Nullable NeighbourList neighbours;
    private int atStart;

    public DissociationGuard(
            Structure structure, FreeCoordinates free, Lattice lattice, Spacing spacing, boolean molecular) {
        this.free = free;
        this.spacing = spacing;
        this.lattice = lattice;
        gap = molecular ? MOLECULAR_GAP : PACKED_GAP * spacing.typical();
        start = structure.positions();
    }

    @Override
    public Optional<String> objection(double[] point) {
        double[] x = free.positions(point);
        if (largestMove(x) < MARGIN * gap / 2) {
            return Optional.empty();
        }
        if (neighbours == null) {
            neighbours = new NeighbourList(lattice, start, spacing.longestContact() + gap);
            atStart = pieces(neighbours, (1 - MARGIN) * gap);
        }
        neighbours.moveTo(x);
        return pieces(neighbours, gap) > atStart ? Optional.of("the atoms drifted apart") : Optional.empty();
    }

    private double largestMove(double[] x) {
        double[] moves = Vectors.sum(x, -1, start);
        double largest = 0;
        for (int i = 0; i < moves.length; i += 3) {
            largest = Math.max(largest, Vectors3.dot(moves, i, moves, i));
        }
        return Math.sqrt(largest);
    }

    private int pieces(NeighbourList pairs, double widest) {
        int[] leader = IntStream.range(0, pairs.atoms).toArray();
        int pieces = pairs.atoms;
        for (int i = 0; i < pairs.atoms && pieces > 1; i++) {
            shell.gather(pairs, i, spacing.longestContact() + gap);
            for (int n = 0; n < shell.count; n++) {
                double limit = spacing.contact(i, shell.atom(n)) + widest;
                int a = leaderOf(leader, i);
                int b = leaderOf(leader, shell.atom(n));
                if (a != b && shell.squares[n] < limit * limit) {
                    leader[Math.max(a, b)] = Math.min(a, b);
                    pieces--;
                }
            }
        }
        return pieces;
    }

    private static int leaderOf(int[] leader, int atom) {
        int top = atom;
        while (leader[top] != top) {
            leader[top] = leader[leader[top]];
            top = leader[top];
        }
        return top;
    }
}
