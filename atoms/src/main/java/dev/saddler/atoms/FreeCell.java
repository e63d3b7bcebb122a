package dev.saddler.atoms;

import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.Tolerance;
import dev.saddler.atoms.internal.cell.StrainedMetric;
import dev.saddler.atoms.internal.cell.StrainedSymmetry;
import dev.saddler.atoms.internal.cell.Strains;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A crystal whose cell is free, as a {@link Problem}. Its energy is the enthalpy E + PV of the cell. Its variables are the
 * free coordinates of the atoms in the start's cell, and then six strains. A frozen atom keeps its fractional coordinates.
 * It serves one search at a time.
 */
public final class FreeCell implements AutoCloseable {
    /** 1 eV/Å³ in GPa. */
    private static final double GIGAPASCALS = 160.2176634;

    /** The energy is undefined where a length has shrunk or grown by this factor, since a calculator may run out of memory there. */
    private static final double MOST_STRETCH = 4;

    /** A climb ends beyond this factor. The Bain path needs √2. */
    private static final double MOST_CLIMB = 2;

    private static final int KEPT_STRESSES = 50_000;

    private final AtomicSystem fixed;
    private final Structure structure;
    private final Strains strains;
    private final Energy calculator;
    /** GPa for one unit of energy a volume; 1 in reduced units. */
    private final double unit;

    private final double pressure;
    private final Problem problem;
    /** The stresses of the latest calls, by their strains and enthalpies. Moving all atoms changes neither. */
    private final Map<DoubleBuffer, double[]> stresses = new LinkedHashMap<>();

    private FreeCell(AtomicSystem fixed, Structure structure, Strains strains, double pressure) {
        this.fixed = fixed;
        this.structure = structure;
        this.strains = strains;
        calculator = fixed.inAnyCell()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "a free cell needs the stress, and this calculator gives none;"
                                        + " use a built-in potential, an i-PI client or an ASE calculator, or keep the cell fixed"));
        unit = fixed.reducedUnits() ? 1 : GIGAPASCALS;
        this.pressure = pressure / unit;
        Problem atoms = fixed.problem();
        problem = Problem.of(this::enthalpy)
                .withZeroModes(point -> translations())
                .withPrior(point -> new StrainedMetric(atoms.prior().at(Strains.atoms(point))))
                .withGuard(point -> within(point, MOST_CLIMB)
                        ? Optional.empty()
                        : Optional.of("the cell was pulled apart or crushed"))
                .withSymmetry(new StrainedSymmetry(atoms.symmetry()))
                .withLengthScale(atoms.lengthScale())
                .withMaxStep(atoms.maxStep())
                .withCostlyEnergy(atoms.costlyEnergy())
                .withDifferenceStep(atoms.differenceStep());
    }

    /**
     * Joins a crystal and a potential, without a call of the energy.
     *
     * @param pressure in GPa, or in energy a volume if the units are reduced
     * @throws InvalidInputException if the structure is not periodic along three vectors, or the potential gives no stress
     */
    public static FreeCell of(Structure structure, Potential potential, double pressure) {
        var strains = new Strains(structure);
        AtomicSystem fixed = AtomicSystem.of(structure, potential);
        try {
            return new FreeCell(fixed, structure, strains, pressure);
        } catch (InvalidInputException fault) {
            fixed.close();
            throw fault;
        }
    }

    public Problem problem() {
        return problem;
    }

    public double[] start() {
        return Strains.joined(fixed.start(), new double[Strains.COUNT]);
    }

    /**
     * The point of another state of the same atoms in the same order. Its cell's vectors correspond to the start's.
     *
     * @throws InvalidInputException if it is no such state
     */
    public double[] pointOf(Structure end) {
        double[] point = strains.pointOf(end);
        fixed.pointOf(strains.unstrained(end));
        if (!within(point, MOST_CLIMB)) {
            throw new InvalidInputException(
                    "the two cells differ by more than a factor of 2 in some length; choose cells whose vectors correspond");
        }
        return point;
    }

    /** The atoms and the cell at a point. */
    public Structure structureAt(double[] point) {
        return structure
                .withPositions(strains.positions(point))
                .withCell(Cell.of(strains.cell(point), new boolean[] {true, true, true}));
    }

    /**
     * The stress at a point at which the problem's energy gave this enthalpy lately, without a call. It is in GPa, in the
     * order xx, yy, zz, yz, xz, xy, and negative under compression.
     */
    public Optional<double[]> stress(double[] point, double enthalpy) {
        return Optional.ofNullable(stresses.get(key(point, enthalpy))).map(double[]::clone);
    }

    /**
     * The convergence test on the largest force. A stress σ beyond the pressure counts as the force σ (V/N)^⅔, which is
     * that on the area of one atom.
     */
    public Tolerance largestForce(double limit) {
        return Tolerance.of(
                "largest force",
                gradient -> Math.max(
                        Vectors3.maxNorm(fixed.expand(Strains.atoms(gradient))),
                        Vectors.norm(Strains.strain(gradient)) / Math.sqrt(structure.size())),
                limit);
    }

    @Override
    public void close() {
        fixed.close();
    }

    private double enthalpy(double[] point, double[] gradient) {
        if (!within(point, MOST_STRETCH)) {
            return Double.NaN;
        }
        double[] cell = strains.cell(point);
        double[] x = Strains.joined(strains.positions(point), cell);
        double[] answer = new double[x.length];
        double volume = Strains.volume(cell);
        double enthalpy = calculator.evaluate(x, answer) + pressure * volume;
        double[] virial = Arrays.copyOfRange(answer, x.length - 9, x.length);
        stresses.put(key(point, enthalpy), Vectors.scale(Strains.voigt(virial), unit / volume));
        if (stresses.size() > KEPT_STRESSES) {
            stresses.remove(stresses.keySet().iterator().next());
        }
        for (int diagonal = 0; diagonal < 9; diagonal += 4) {
            virial[diagonal] += pressure * volume;
        }
        strains.gradient(point, Arrays.copyOf(answer, x.length - 9), virial, gradient);
        return enthalpy;
    }

    private static DoubleBuffer key(double[] point, double enthalpy) {
        return DoubleBuffer.wrap(Strains.joined(Strains.strain(point), new double[] {enthalpy}));
    }

    private boolean within(double[] point, double factor) {
        double[] stretches = strains.stretches(point);
        return stretches[0] > 1 / factor && stretches[1] < factor;
    }

    /** Those along which no atom is frozen. */
    private List<double[]> translations() {
        var free = new FreeCoordinates(structure);
        List<double[]> modes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] all = new double[free.total()];
            for (int i = axis; i < all.length; i += 3) {
                all[i] = 1;
            }
            double[] mode = free.gather(all);
            if (Arrays.stream(mode).sum() == structure.size()) {
                modes.add(Strains.joined(Vectors.normalize(mode), new double[Strains.COUNT]));
            }
        }
        return modes;
    }
}
