package dev.saddler.atoms.internal.reaction;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Checks that the end of a path has the same atoms, cell, charge, multiplicity and frozen positions as its start. */
public final class EndpointCheck {
    /** The tolerance for frozen positions, in their own unit. Files round them to a few digits. */
    private static final double ROUNDING = 2e-3;

    private EndpointCheck() {}

    /** Throws an {@link InvalidInputException} that names the first difference outside the free coordinates. */
    public static void require(Structure start, Structure end) {
        if (start.size() != end.size()) {
            throw new InvalidInputException("the start has " + start.size() + " atoms and the end has " + end.size()
                    + "; give two states of the same atoms");
        }
        for (int atom = 0; atom < start.size(); atom++) {
            if (!start.symbol(atom).equals(end.symbol(atom))) {
                throw new InvalidInputException("atom " + (atom + 1) + " is " + Text.printable(start.symbol(atom))
                        + " in the start and " + Text.printable(end.symbol(atom))
                        + " in the end; list the same atoms in the same order");
            }
        }
        requireSameSystem(start, end);
        var lattice = new Lattice(start);
        boolean[] free = start.free();
        double[] moved = Vectors.sum(end.positions(), -1, start.positions());
        for (int i = 0; i < moved.length; i++) {
            if (i % 3 == 0) {
                lattice.minimumImage(moved, i);
            }
            if (!free[i] && Math.abs(moved[i]) > ROUNDING) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "atom %d is frozen, but lies %.3g further along %c in the end; put it in the same place, or free it",
                        i / 3 + 1,
                        moved[i],
                        "xyz".charAt(i % 3)));
            }
        }
    }

    /** The part of {@link #require} that does not depend on the order of the atoms. */
    public static void requireSameSystem(Structure start, Structure end) {
        var lattice = new Lattice(start);
        if (!lattice.matches(new Lattice(end))) {
            throw new InvalidInputException(
                    "the start and the end have different cells, and a path keeps its cell; give both the same Lattice and pbc");
        }
        requireEqual("charge", start.charge().orElse(0), end.charge());
        start.multiplicity().ifPresent(multiplicity -> requireEqual("multiplicity", multiplicity, end.multiplicity()));
    }

    /** Refuses an end that freezes atoms, unless it freezes those of the start. */
    public static void requireSameFrozen(Structure start, Structure end) {
        boolean[] free = end.free();
        int first = Arrays.mismatch(start.free(), free);
        if (first >= 0 && IntStream.range(0, free.length).anyMatch(i -> !free[i])) {
            throw new InvalidInputException("atom " + (first / 3 + 1) + " is frozen in the "
                    + (free[first] ? "start and free in the end" : "end and free in the start")
                    + "; freeze the same atoms in both");
        }
    }

    private static void requireEqual(String name, int start, OptionalInt end) {
        if (end.orElse(start) != start) {
            throw new InvalidInputException("the " + name + " is " + start + " in the start and " + end.getAsInt()
                    + " in the end; give both the same");
        }
    }
}
