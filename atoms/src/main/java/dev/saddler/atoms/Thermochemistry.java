package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.external.Xtb;
import dev.saddler.atoms.internal.coordinates.RigidMotions;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.thermo.Constants;
import dev.saddler.atoms.internal.thermo.Eckart;
import dev.saddler.atoms.internal.thermo.RigidRotor;
import dev.saddler.atoms.internal.thermo.ThermalPart;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Arrays;
import java.util.Optional;

/**
 * The thermal functions of a stationary point, in eV above its energy. Each real vibration is a quantum harmonic
 * oscillator, however soft it is, and imaginary ones are left out. Each free molecule is also a particle of an ideal gas,
 * and a classical rigid rotor.
 */
public final class Thermochemistry {
    /** In bond lengths: how far an atom may lie from its place in a symmetric structure. */
    private static final double SYMMETRY = 0.05;

    private final double temperature;
    private final double zeroPoint;
    private final double imaginary;
    private final ThermalPart total;
    private final int symmetryNumber;
    private final int particles;

    private Thermochemistry(
            AtomicSystem system, double[] point, double[] frequencies, double temperature, double pressure) {
        this.temperature = temperature;
        Structure structure = system.structureAt(point);
        double[] quanta = Arrays.stream(frequencies)
                .map(wavenumber -> wavenumber * Constants.PER_WAVENUMBER)
                .toArray();
        imaginary = -Arrays.stream(quanta).min().orElse(0);
        zeroPoint = Arrays.stream(quanta).filter(quantum -> quantum > 0).sum() / 2;
        ThermalPart sum = Arrays.stream(quanta)
                .filter(quantum -> quantum > 0)
                .mapToObj(quantum -> ThermalPart.oscillator(quantum, temperature))
                .reduce(new ThermalPart(0, 0), ThermalPart::plus);
        RigidMotions motions = system.motions();
        double[] x = structure.positions();
        double[] allMasses = structure.masses();
        int rotations = 1;
        int molecules = 0;
        for (Fragment fragment : motions.fragments().at(x)) {
            int[] atoms = fragment.atoms();
            if (fragment.lattice().rank() > 0 || fragment.freeCount(motions.free()) < 3 * atoms.length) {
                continue;
            }
            molecules++;
            double[] masses =
                    Arrays.stream(atoms).mapToDouble(atom -> allMasses[atom]).toArray();
            sum = sum.plus(ThermalPart.translation(Arrays.stream(masses).sum(), temperature, pressure));
            int axes = motions.of(fragment, x).size() - 3;
            if (axes > 0) {
                var rotor = new RigidRotor(fragment.positions(x), masses, axes == 2);
                int[] kinds = Arrays.stream(atoms)
                        .map(atom -> structure.symbol(atom).hashCode())
                        .toArray();
                int number = rotor.symmetryNumber(kinds, SYMMETRY * motions.bondLength());
                rotations *= number;
                sum = sum.plus(ThermalPart.rotation(rotor.orientationVolume(), axes, number, temperature));
            }
        }
        boolean electrons = system.problem().costlyEnergy()
                && molecules == motions.fragments().at(x).size();
        int multiplicity = molecules == 0
                ? 1
                : electrons
                        ? Xtb.multiplicity(structure)
                        : structure.multiplicity().orElse(1);
        total = sum.plus(ThermalPart.degeneracy(multiplicity));
        symmetryNumber = rotations;
        particles = molecules;
    }

    /**
     * The functions at a point. The spin of a gas is the structure's multiplicity; by default, with an outside calculator,
     * the lowest that its electrons allow.
     *
     * @param vibrations all of them at this point
     * @param temperature in kelvin
     * @param pressure of a gas, in atm
     * @throws InvalidInputException if a condition is not positive, the units are reduced, or some vibrations are missing
     */
    public static Thermochemistry at(
            AtomicSystem system, double[] point, Vibrations vibrations, double temperature, double pressure) {
        if (!(temperature > 0 && pressure > 0) || Double.isInfinite(temperature + pressure)) {
            throw new InvalidInputException("the temperature is " + temperature + " and the pressure " + pressure
                    + "; give finite numbers above 0");
        }
        objection(system, point, vibrations).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
        return new Thermochemistry(system, point, vibrations.frequencies(), temperature, pressure);
    }

    /** Why {@link #at} would refuse these vibrations, as a sentence. Empty if it takes them. */
    public static Optional<String> objection(AtomicSystem system, double[] point, Vibrations vibrations) {
        if (system.reducedUnits()) {
            return Optional.of(
                    "Thermochemistry needs Planck's constant, which reduced units do not give. Use eV and Å.");
        }
        int freedom = TangentSpace.ofMetric(system.problem(), point).freedom();
        return vibrations.frequencies().length == freedom
                ? Optional.empty()
                : Optional.of(
                        "Thermochemistry needs all " + freedom + " frequencies, and " + vibrations.frequencies().length
                                + " are known. Use verify full; if that gives no more, the others are zero.");
    }

    public double zeroPoint() {
        return zeroPoint;
    }

    /** H, with the zero-point energy, and with pV for a gas. */
    public double enthalpy() {
        return total.enthalpy();
    }

    /** S in eV/K. */
    public double entropy() {
        return total.entropy();
    }

    /** H − TS. */
    public double gibbs() {
        return enthalpy() - temperature * entropy();
    }

    /** The number of rotations that leave a free molecule unchanged, isotopes considered. Of several, it is their product. */
    public int symmetryNumber() {
        return symmetryNumber;
    }

    /** The number of particles of gas: fragments that move freely. It is 0 for a solid or an adsorbate. */
    public int particles() {
        return particles;
    }

    /** ΔG‡ from a minimum to this saddle, whose energy is {@code barrier} higher. */
    public double freeEnergyBarrier(Thermochemistry minimum, double barrier) {
        return barrier + gibbs() - minimum.gibbs();
    }

    /** Eyring's rate kT/h · exp(−ΔG‡/kT) from a minimum over this saddle, in 1/s and without tunnelling. */
    public double rate(Thermochemistry minimum, double barrier) {
        double thermal = Constants.BOLTZMANN * temperature;
        return thermal / Constants.PLANCK * Math.exp(-freeEnergyBarrier(minimum, barrier) / thermal);
    }

    /** Eckart's tunnelling factor through this saddle, from its barriers to two minima with the zero-point energies added. */
    public double tunnelling(Thermochemistry before, double forward, Thermochemistry after, double backward) {
        return Eckart.factor(
                forward + zeroPoint - before.zeroPoint,
                backward + zeroPoint - after.zeroPoint,
                imaginary,
                Constants.BOLTZMANN * temperature);
    }
}
