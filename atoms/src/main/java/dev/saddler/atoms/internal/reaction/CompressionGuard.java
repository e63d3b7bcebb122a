package dev.saddler.atoms.internal.reaction;

import dev.saddler.Guard;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends an attempt when an atom is pressed in among frozen ones. They cannot make way, so every gap between them holds a
 * minimum, tens of eV high, that the real solid does not have.
 */
public final class CompressionGuard implements Guard {
    /** The share of the start's tightest contact that is allowed. An unrelaxed interstitial of fcc has 0.71. */
    private static final double TIGHTEST = 2.0 / 3;

    private final FreeCoordinates free;
    private final Lattice lattice;
    private final Spacing spacing;
    private final double[] start;
    private final PairBatch batch = new PairBatch();
    private @Nullable NeighbourList neighbours;
    private double limit;

    /** {@code start} holds the positions of all atoms. */
    public CompressionGuard(double[] start, FreeCoordinates free, Lattice lattice, Spacing spacing) {
        this.start = start;
        this.free = free;
        this.lattice = lattice;
        this.spacing = spacing;
    }

    @Override
    public Optional<String> objection(double[] point) {
        if (free.count() == free.total()) {
            return Optional.empty();
        }
        if (neighbours == null) {
            limit = TIGHTEST * tightest(new NeighbourList(lattice, start, spacing.longestContact()), 1);
            neighbours = new NeighbourList(lattice, start, limit * spacing.longestContact());
        }
        neighbours.moveTo(free.positions(point));
        return tightest(neighbours, limit) < limit
                ? Optional.of("an atom was pressed in among frozen ones")
                : Optional.empty();
    }

    /** The least ratio of distance to contact distance between a frozen atom and a moving one, or {@code most} if none is less. */
    private double tightest(NeighbourList pairs, double most) {
        double least = most;
        for (int i = 0; i < pairs.atoms; i++) {
            batch.gather(pairs, i, most * spacing.longestContact());
            for (int n = 0; n < batch.count; n++) {
                if (moves(i) != moves(batch.atom(n))) {
                    least = Math.min(least, Math.sqrt(batch.squares[n]) / spacing.contact(i, batch.atom(n)));
                }
            }
        }
        return least;
    }

    private boolean moves(int atom) {
        return free.isFree(3 * atom) || free.isFree(3 * atom + 1) || free.isFree(3 * atom + 2);
    }
}
