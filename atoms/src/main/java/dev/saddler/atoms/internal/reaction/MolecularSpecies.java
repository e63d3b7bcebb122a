package dev.saddler.atoms.internal.reaction;

import dev.saddler.Constraints;
import dev.saddler.Species;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.atoms.internal.bonds.StereoElement;
import dev.saddler.atoms.internal.coordinates.HeldCoordinates;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.matching.Isomorphism;
import dev.saddler.atoms.internal.matching.MoleculeMatching;
import dev.saddler.atoms.internal.matching.MoleculePlacement;
import dev.saddler.atoms.internal.matching.Renumbering;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Free molecules are one species if they have the same bonds and stereochemistry. Points hold all 3N positions, in one piece.
 *
 * @param kinds equal for atoms that are alike
 * @param renumbering whether like atoms may stand for each other; if not, the same atoms must be bonded
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record MolecularSpecies(Structure structure, BondLengths lengths, int[] kinds, boolean renumbering)
        implements Species {
    /** Between these values of r/rₑ a bond is neither made nor broken, unless the minimum has it so too, within ALIKE. */
    private static final double MADE = 1.17;

    private static final double BROKEN = 1.45;
    private static final double ALIKE = 0.1;
    /** Up to this r/rₑ, two atoms that approach each other may be about to bond. */
    private static final double NEAR = 1.8;
    /** A change of r/rₑ since the saddle that shows which way a pair is going. */
    private static final double TREND = 0.02;

    private BondGraph graph(double[] x) {
        return new BondGraph(lengths, x);
    }

    /** Which atom of {@code point} stands for each of {@code minimum}, if they are of one species. */
    private Optional<int[]> map(BondGraph minimum, BondGraph point) {
        int[] identity = Renumbering.identity(kinds.length);
        boolean sameBonds = minimum.changes(point, identity) == 0;
        if (sameBonds
                && StereoElement.of(minimum).stream()
                        .allMatch(element -> element.keptIn(point.positions(), identity))) {
            return Optional.of(identity);
        }
        return renumbering || sameBonds
                ? Isomorphism.find(kinds, minimum, point).map(map -> renumbering ? map : identity)
                : Optional.empty();
    }

    @Override
    public boolean same(double[] a, double[] b) {
        return map(graph(b), graph(a)).isPresent();
    }

    @Override
    public boolean reached(double[] point, double[] minimum, double[] saddle) {
        Optional<double[]> bottom =
                map(graph(minimum), graph(point)).map(map -> Renumbering.apply(Renumbering.inverse(map), minimum));
        if (bottom.isEmpty()) {
            return false;
        }
        for (int i = 0; i < kinds.length; i++) {
            for (int j = 0; j < i; j++) {
                if (!settled(
                        lengths.stretch(point, i, j),
                        lengths.stretch(bottom.get(), i, j),
                        lengths.stretch(saddle, i, j))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether a pair with these values of r/rₑ is clearly bonded or clearly not, and is not on its way to the other state. */
    private static boolean settled(double here, double atMinimum, double atSaddle) {
        if (Math.abs(here - atMinimum) < ALIKE) {
            return true;
        }
        if (here < BondGraph.BONDED) {
            return here < MADE && (here < atMinimum || here < atSaddle + TREND);
        }
        return here > BROKEN && (here > NEAR || here > atMinimum || here > atSaddle - TREND);
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        int[] order = map(graph(moving), graph(fixed))
                .map(Renumbering::inverse)
                .or(() -> map(graph(fixed), graph(moving)))
                .orElseGet(() -> Renumbering.identity(kinds.length));
        Isometry motion = Isometry.bestFit(Renumbering.apply(order, moving), fixed, atom -> 1);
        return x -> motion.apply(Renumbering.apply(order, x));
    }

    /** The bonds that change, or 1 between stereoisomers. */
    @Override
    public double distance(double[] a, double[] b) {
        int given = graph(a).changes(graph(b), Renumbering.identity(kinds.length));
        return Math.max(
                1,
                given <= MoleculeMatching.MOST_CHANGES
                        ? given
                        : graph(a).changes(graph(b), numberings(a, b).get(0)));
    }

    private List<int[]> numberings(double[] from, double[] to) {
        return renumbering
                ? new MoleculeMatching(kinds, graph(from), graph(to))
                        .ranked().stream().map(MoleculeMatching.Match::map).toList()
                : List.of(Renumbering.identity(kinds.length));
    }

    /** Each numbering serves two attempts. In the second, separate molecules are turned to face each other. */
    @Override
    public List<double[]> endsOfGuess(double[] from, double[] to, int attempt) {
        List<int[]> numberings = numberings(from, to);
        BondGraph start = graph(from);
        BondGraph end = graph(Renumbering.apply(numberings.get(attempt / 2 % numberings.size()), to));
        if (attempt % 2 == 1 || MoleculePlacement.scattered(start) || MoleculePlacement.scattered(end)) {
            start = graph(MoleculePlacement.facing(start, end));
            end = graph(MoleculePlacement.facing(end, start));
        }
        return List.of(start.positions(), Renumbering.fitted(end.positions(), start.positions()));
    }

    @Override
    public Optional<Constraints> holdChanges(double[] from, double[] to, double[] point) {
        List<HeldCoordinates.Target> bonds = Stream.concat(
                        graph(from).bondsMissingFrom(graph(to)).stream(),
                        graph(to).bondsMissingFrom(graph(from)).stream())
                .map(pair -> new HeldCoordinates.Target(pair, OptionalDouble.empty()))
                .toList();
        Structure there = structure.withPositions(point);
        return bonds.isEmpty()
                ? Optional.empty()
                : Optional.of(new HeldCoordinates(bonds, there, new FreeCoordinates(there), new Lattice(there), 1));
    }

    @Override
    public Optional<UnaryOperator<double[]>> mirror() {
        return Optional.of(x -> Vectors.scale(x.clone(), -1));
    }

    /** Which atom of {@code given} each atom of {@code relaxed} is, where that is a relaxed, turned and renumbered copy of it. */
    public int[] numbering(double[] relaxed, double[] given) {
        int[] identity = Renumbering.identity(kinds.length);
        ToDoubleFunction<int[]> distance =
                map -> Vectors.distance(Renumbering.fitted(Renumbering.apply(map, given), relaxed), relaxed);
        if (!renumbering) {
            return identity;
        }
        int[] best = Isomorphism.find(kinds, graph(relaxed), graph(given))
                .orElseGet(() -> numberings(relaxed, given).get(0));
        return distance.applyAsDouble(best) < distance.applyAsDouble(identity) - ALIKE ? best : identity;
    }
}
