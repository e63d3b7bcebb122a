package dev.saddler.atoms.internal.reaction;

import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.matching.Isomorphism;
import dev.saddler.atoms.internal.matching.MoleculeMatching;
import dev.saddler.atoms.internal.matching.Renumbering;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides how the atoms of two sets of free molecules correspond. Both list the same kinds. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record MolecularEnds(int[] kinds, BondGraph start, BondGraph end) {
    /** In Å for each atom, as a root mean square: two ends that are closer are one structure. */
    private static final double ALIKE = 0.1;

    /** Whether the ends are one substance in some numbering. */
    public boolean degenerate() {
        return Isomorphism.find(kinds, start, end).isPresent();
    }

    /** The numbering of the end with the shortest way. Where the ends are one substance, that must leave something to do. */
    public int[] numbering() {
        var matching = new MoleculeMatching(kinds, start, end);
        List<MoleculeMatching.Match> ranked = matching.ranked();
        if (!degenerate()) {
            return ranked.get(0).map();
        }
        int[] given = Renumbering.identity(kinds.length);
        int[] nearest = ranked.stream()
                .filter(match -> match.changes() == 0)
                .findFirst()
                .orElse(ranked.get(0))
                .map();
        boolean oneStructure = matching.displacement(nearest) < ALIKE * Math.sqrt(kinds.length);
        // Two conformers of one molecule whose hydrogens are listed in two orders seem to exchange them.
        boolean hydrogensOnly = start.molecules().size() == 1 && skeletonKept();
        if (start.changes(end, given) <= MoleculeMatching.MOST_CHANGES && (oneStructure || !hydrogensOnly)) {
            return given;
        }
        if (!oneStructure) {
            return nearest;
        }
        // One structure in two unrelated orders can only stand for a reaction that restores it.
        return Stream.concat(ranked.stream(), matching.exchanges(nearest))
                .filter(match -> match.changes() > 0)
                .min(Comparator.comparingDouble(MoleculeMatching.Match::cost))
                .map(MoleculeMatching.Match::map)
                .orElse(nearest);
    }

    /** Whether each atom but hydrogen keeps its number of bonds, and its bonds to such atoms. */
    private boolean skeletonKept() {
        IntPredicate hydrogen = atom -> start.lengths().atomicNumber(atom) == 1;
        return IntStream.range(0, kinds.length)
                .filter(hydrogen.negate())
                .allMatch(atom -> start.neighbours(atom).length == end.neighbours(atom).length
                        && Arrays.stream(start.neighbours(atom))
                                .filter(hydrogen.negate())
                                .allMatch(other -> end.bonded(atom, other)));
    }
}
