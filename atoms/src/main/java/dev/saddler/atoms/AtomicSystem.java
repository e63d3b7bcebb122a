package dev.saddler.atoms;

import dev.saddler.Energy;
import dev.saddler.Helper;
import dev.saddler.Hessian;
import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.Tolerance;
import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.atoms.internal.bonds.FreeMolecules;
import dev.saddler.atoms.internal.coordinates.FragmentForces;
import dev.saddler.atoms.internal.coordinates.HeldCoordinates;
import dev.saddler.atoms.internal.coordinates.InverseDistances;
import dev.saddler.atoms.internal.coordinates.RigidMotions;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.InteractionRange;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.atoms.internal.prior.MolecularPrior;
import dev.saddler.atoms.internal.prior.SpringPrior;
import dev.saddler.atoms.internal.reaction.ChangedContacts;
import dev.saddler.atoms.internal.reaction.CompressionGuard;
import dev.saddler.atoms.internal.reaction.DissociationGuard;
import dev.saddler.atoms.internal.reaction.EndpointCheck;
import dev.saddler.atoms.internal.reaction.GeodesicInterpolation;
import dev.saddler.atoms.internal.reaction.PairInterpolation;
import dev.saddler.atoms.internal.symmetry.AtomicSymmetry;
import dev.saddler.atoms.internal.thermo.Vineyard;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A structure and a potential as a {@link Problem}, whose variables are the free Cartesian coordinates in the order of
 * the atoms. Its zero modes are the rigid motions of the fragments that feel neither each other nor their periodic
 * images, as the geometry shows them. Its prior is a model Hessian computed from the geometry. It serves
 * one search at a time.
 */
public final class AtomicSystem implements AutoCloseable {
    /** The longest step, in typical bond lengths, as a norm over all atoms. A quadratic model fails beyond it. */
    private static final double MAX_STEP = 0.3;

    private final Structure structure;
    private final FreeCoordinates free;
    private final Calculator calculator;
    private final Optional<Calculator> helper;
    private final Fragments fragments;
    private final RigidMotions motions;
    private final Problem problem;
    private final double[] start;
    private final ChangedContacts contacts;
    private final Optional<double[]> molecules;

    private AtomicSystem(
            Structure structure,
            Potential potential,
            List<Hold> holds,
            Optional<Potential> cheap,
            Consumer<String> warnings) {
        this.structure = structure;
        free = new FreeCoordinates(structure);
        calculator = potential.bind(structure);
        var lattice = new Lattice(structure);
        var spacing = new Spacing(structure, lattice, calculator.bondLength());
        boolean molecular = calculator.costly() && MolecularPrior.appliesTo(structure, spacing);
        contacts = new ChangedContacts(lattice, spacing);
        molecules = molecular && holds.isEmpty() ? FreeMolecules.positions(structure) : Optional.empty();
        InteractionRange range = range(calculator, spacing);
        fragments = new Fragments(structure, lattice, range);
        motions = new RigidMotions(free, fragments, spacing.typical());
        var apart = new DissociationGuard(structure, free, lattice, fragments, spacing, molecular);
        var pressed = new CompressionGuard(structure.positions(), free, lattice, spacing);
        Problem base = Problem.of(restrict(range.exact() ? calculator : observed(calculator)))
                .withZeroModes(motions)
                .withPrior(
                        molecular
                                ? new MolecularPrior(structure, free, lattice)
                                : new SpringPrior(structure, free, lattice, spacing))
                .withGuard(x -> apart.objection(x).or(() -> molecular ? Optional.empty() : pressed.objection(x)))
                .withSymmetry(new AtomicSymmetry(structure, free, lattice, fragments, spacing.typical()))
                .withInterpolation(
                        molecules.isPresent() && lattice.rank() == 0
                                ? new GeodesicInterpolation(BondLengths.of(structure))
                                : new PairInterpolation(free, lattice, spacing.typical()))
                .withDynamics(new Vineyard(structure, motions, calculator.reducedUnits()))
                .withLengthScale(spacing.typical())
                .withMaxStep(MAX_STEP * spacing.typical())
                .withCostlyEnergy(calculator.costly());
        base = calculator.costly() ? base.withDifferenceStep(calculator.differenceStep()) : base;
        double[] given = free.gather(structure.positions());
        if (!holds.isEmpty()) {
            var targets = holds.stream()
                    .map(hold -> new HeldCoordinates.Target(hold.atoms(), hold.value()))
                    .toList();
            var held = new HeldCoordinates(targets, structure, free, lattice, spacing.typical());
            targets.forEach(target -> fragments.join(target.atoms()));
            given = held.projectStart(given, base.prior());
            base = base.withConstraints(held);
        }
        helper = cheap.map(other -> other.bind(structure));
        base = helper.map(other -> Helper.of(restrict(other))
                        .withDescriptors(new InverseDistances(free, lattice, spacing))
                        .withListener(warnings))
                .map(base::withHelper)
                .orElse(base);
        start = given;
        problem =
                calculator.hessian().map(this::restrict).map(base::withHessian).orElse(base);
    }

    /**
     * Joins a structure and a potential, without a call of the energy.
     *
     * @throws InvalidInputException if atoms overlap, all are frozen, or the potential cannot describe them
     */
    public static AtomicSystem of(Structure structure, Potential potential) {
        return of(structure, potential, List.of());
    }

    /**
     * As {@link #of(Structure, Potential)}, with bonds, angles or dihedrals held. The index is counted in the space
     * that they leave, with their curvature.
     *
     * @throws InvalidInputException also if no geometry has the held values
     */
    public static AtomicSystem of(Structure structure, Potential potential, List<Hold> holds) {
        return new AtomicSystem(structure, potential, holds, Optional.empty(), warning -> {});
    }

    /** As {@link #of(Structure, Potential, List)}, with a cheap potential as the problem's {@link Helper}, and its listener. */
    public static AtomicSystem of(
            Structure structure, Potential potential, List<Hold> holds, Potential helper, Consumer<String> warnings) {
        return new AtomicSystem(structure, potential, holds, Optional.of(helper), warnings);
    }

    public Problem problem() {
        return problem;
    }

    /** The free coordinates of the structure, moved so that the holds are satisfied. */
    public double[] start() {
        return start.clone();
    }

    /**
     * The free coordinates of another state of the same atoms, such as the end of a path.
     *
     * @throws InvalidInputException if its atoms, cell, charge or frozen coordinates differ, or its atoms overlap
     */
    public double[] pointOf(Structure end) {
        EndpointCheck.require(structure, end);
        // The constructor throws if atoms overlap.
        new Spacing(end, new Lattice(end), calculator.bondLength());
        return free.gather(end.positions());
    }

    /** The structure with its free coordinates at {@code point}. */
    public Structure structureAt(double[] point) {
        return structure.withPositions(free.positions(point));
    }

    /** A direction, such as a mode, as 3N numbers with zeros for the frozen coordinates. */
    public double[] expand(double[] vector) {
        return free.scatter(vector, new double[free.total()]);
    }

    /** The convergence test maxᵢ |Fᵢ| against {@code limit}, over the free atoms, in energy per length (eV/Å). */
    public Tolerance largestForce(double limit) {
        return Tolerance.of("largest force", gradient -> Vectors3.maxNorm(expand(gradient)), limit);
    }

    /** The start's positions in one piece, if it consists of free molecules. */
    Optional<double[]> molecules() {
        return molecules.map(double[]::clone);
    }

    ChangedContacts contacts() {
        return contacts;
    }

    /** Stops treating molecules that lay apart at the start as free of each other. */
    void joinFragments() {
        fragments.joinAll();
    }

    /** The number of molecules at a point, by their bonds. It is 1 unless the atoms are free molecules under an outside calculator. */
    public int countMolecules(double[] point) {
        return molecules
                .flatMap(start -> FreeMolecules.positions(structureAt(point)))
                .map(x ->
                        new BondGraph(BondLengths.of(structure), x).molecules().size())
                .orElse(1);
    }

    Optional<Energy> inAnyCell() {
        return calculator.inAnyCell();
    }

    RigidMotions motions() {
        return motions;
    }

    boolean reducedUnits() {
        return calculator.reducedUnits();
    }

    /** Closes the calculator. The potential stays open for other systems. */
    @Override
    public void close() {
        calculator.close();
        helper.ifPresent(Calculator::close);
    }

    /** Keeps two atoms in one fragment, so that the distance between them can change however long it is. */
    void join(int first, int second) {
        fragments.join(first, second);
    }

    private static InteractionRange range(Calculator calculator, Spacing spacing) {
        OptionalDouble known = calculator.range();
        return known.isEmpty() && calculator.costly()
                ? InteractionRange.estimated(spacing)
                : InteractionRange.ofCutoff(spacing, known.orElse(Double.POSITIVE_INFINITY));
    }

    private Energy observed(Energy energy) {
        var forces = new FragmentForces(fragments, free);
        return (x, gradient) -> {
            double value = energy.evaluate(x, gradient);
            if (Double.isFinite(value)) {
                forces.observe(x, gradient);
            }
            return value;
        };
    }

    private Energy restrict(Energy calculator) {
        double[] positions = structure.positions();
        double[] all = new double[positions.length];
        return (point, gradient) -> {
            Arrays.fill(all, 0);
            double energy = calculator.evaluate(free.scatter(point, positions), all);
            free.gather(all, gradient);
            return energy;
        };
    }

    private Hessian restrict(Hessian hessian) {
        return point -> free.restrict(hessian.at(free.positions(point)));
    }
}
