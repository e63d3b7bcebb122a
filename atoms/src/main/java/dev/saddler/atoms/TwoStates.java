package dev.saddler.atoms;

import dev.saddler.Chain;
import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.Species;
import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.atoms.internal.bonds.FreeMolecules;
import dev.saddler.atoms.internal.bonds.OverlappingMolecules;
import dev.saddler.atoms.internal.matching.AtomKinds;
import dev.saddler.atoms.internal.matching.MoleculePlacement;
import dev.saddler.atoms.internal.matching.Renumbering;
import dev.saddler.atoms.internal.matching.SiteMatching;
import dev.saddler.atoms.internal.reaction.EndpointCheck;
import dev.saddler.atoms.internal.reaction.GeodesicInterpolation;
import dev.saddler.atoms.internal.reaction.MolecularEnds;
import dev.saddler.atoms.internal.reaction.MolecularSpecies;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A system's start and another state of its atoms, as the ends of a {@link Chain}. Making them takes no call of the energy.
 *
 * <pre>
 * var ends = TwoStates.forBarrier(system, product, true);
 * Chain chain = Chain.barrier(ends.problem(), ends.start(), ends.end(), options);
 * </pre>
 */
public final class TwoStates {
    private final AtomicSystem system;
    private final Problem problem;
    private final double[] start;
    private final double[] end;
    private final int[] numbering;
    private final Optional<MolecularSpecies> species;

    private TwoStates(
            AtomicSystem system,
            Problem problem,
            double[] start,
            double[] end,
            int[] numbering,
            Optional<MolecularSpecies> species) {
        this.system = system;
        this.problem = problem;
        this.start = start;
        this.end = end;
        this.numbering = numbering;
        this.species = species;
    }

    /**
     * The ends as they are, for {@link Chain#between}.
     *
     * @param match whether like atoms of the end are renumbered where that gives a shorter way
     * @throws InvalidInputException as {@link AtomicSystem#pointOf} does
     */
    public static TwoStates forPath(AtomicSystem system, Structure end, boolean match) {
        int[] numbering = match ? numbering(system, end) : Renumbering.identity(end.size());
        double[] point = system.pointOf(match ? renumbered(end, numbering) : end);
        return new TwoStates(system, system.problem(), system.start(), point, numbering, Optional.empty());
    }

    /**
     * The ends for {@link Chain#barrier}. Free molecules become {@link Species}, and those of one end are brought into
     * contact if they lie apart. From then on the system treats its molecules as one fragment.
     *
     * @param match as for {@link #forPath}
     * @throws InvalidInputException as {@link AtomicSystem#pointOf} does, or if the end freezes other atoms than the start
     */
    public static TwoStates forBarrier(AtomicSystem system, Structure given, boolean match) {
        Structure end = system.molecules().isPresent() ? separated(given) : given;
        TwoStates plain = forPath(system, end, match);
        Structure frame = system.structureAt(plain.start);
        EndpointCheck.requireSameFrozen(frame, renumbered(end, plain.numbering));
        Optional<double[]> from = system.molecules();
        Optional<double[]> to = from.flatMap(x -> FreeMolecules.positions(frame.withPositions(plain.end)));
        if (to.isEmpty()) {
            return plain;
        }
        BondLengths lengths = BondLengths.of(frame);
        int[] kinds = AtomKinds.of(frame, end).ofStart();
        var ends = new MolecularEnds(kinds, new BondGraph(lengths, from.get()), new BondGraph(lengths, to.get()));
        var species = new MolecularSpecies(frame, lengths, kinds, match && !ends.degenerate());
        BondGraph first = new BondGraph(lengths, inContact(ends.start(), ends.end()));
        system.joinFragments();
        Problem problem = plain.problem.withSpecies(species).withInterpolation(new GeodesicInterpolation(lengths));
        return new TwoStates(
                system,
                problem,
                first.positions(),
                inContact(ends.end(), first),
                plain.numbering,
                Optional.of(species));
    }

    /**
     * The structure with its molecules moved apart, if they lie inside each other and are listed one after another. Otherwise
     * the structure itself. A system can be made of the result.
     */
    public static Structure separated(Structure structure) {
        return FreeMolecules.positions(structure)
                .flatMap(x -> OverlappingMolecules.separated(new BondGraph(BondLengths.of(structure), x)))
                .map(structure::withPositions)
                .orElse(structure);
    }

    private static double[] inContact(BondGraph own, BondGraph other) {
        return MoleculePlacement.scattered(own) ? MoleculePlacement.facing(own, other) : own.positions();
    }

    private static int[] numbering(AtomicSystem system, Structure end) {
        Structure start = system.structureAt(system.start());
        AtomKinds kinds = AtomKinds.of(start, end);
        EndpointCheck.requireSameSystem(start, end);
        int[] byKind = Renumbering.inOrder(kinds.ofStart(), kinds.ofEnd());
        Structure sorted = start.withPositions(Renumbering.apply(byKind, end.positions()));
        Optional<double[]> from = system.molecules();
        int[] map = from.flatMap(x -> FreeMolecules.positions(sorted))
                .map(to -> new MolecularEnds(
                                kinds.ofStart(),
                                new BondGraph(BondLengths.of(start), from.get()),
                                new BondGraph(BondLengths.of(start), to))
                        .numbering())
                .orElseGet(() -> new SiteMatching(
                                kinds.ofStart(),
                                start,
                                sorted.positions(),
                                system.problem().lengthScale())
                        .best(Renumbering.isIdentity(byKind)));
        return Arrays.stream(map).map(atom -> byKind[atom]).toArray();
    }

    private static Structure renumbered(Structure end, int[] numbering) {
        boolean[] given = end.free();
        boolean[] free = new boolean[given.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = given[3 * numbering[i / 3] + i % 3];
        }
        Structure moved = Structure.of(
                        Arrays.stream(numbering).mapToObj(end::symbol).toList(),
                        Renumbering.apply(numbering, end.positions()))
                .withFree(free);
        moved = end.cell().map(moved::withCell).orElse(moved);
        moved = end.charge().isPresent() ? moved.withCharge(end.charge().getAsInt()) : moved;
        return end.multiplicity().isPresent()
                ? moved.withMultiplicity(end.multiplicity().getAsInt())
                : moved;
    }

    public Problem problem() {
        return problem;
    }

    public double[] start() {
        return start.clone();
    }

    /** The end, in the numbering of the start. */
    public double[] end() {
        return end.clone();
    }

    /**
     * For each atom of the start, which atom of the given end it has become in the last point of a chain, counted from 0. Empty
     * if each is the one with its own number.
     */
    public Optional<int[]> mapping(double[] last) {
        int[] further =
                species.map(molecules -> molecules.numbering(last, end)).orElse(Renumbering.identity(numbering.length));
        return Optional.of(Arrays.stream(further).map(atom -> numbering[atom]).toArray())
                .filter(map -> !Renumbering.isIdentity(map));
    }

    /** The pairs of atoms, counted from 0, that are bonded at one point and not at another. */
    public List<int[]> broken(double[] before, double[] after) {
        return species.map(MolecularSpecies::lengths)
                .map(lengths -> new BondGraph(lengths, before).bondsMissingFrom(new BondGraph(lengths, after)))
                .orElseGet(() -> system.contacts()
                        .broken(
                                system.structureAt(before).positions(),
                                system.structureAt(after).positions()));
    }
}
