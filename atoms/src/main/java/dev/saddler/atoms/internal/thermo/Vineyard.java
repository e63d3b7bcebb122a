package dev.saddler.atoms.internal.thermo;

import dev.saddler.Dynamics;
import dev.saddler.Harmonics;
import dev.saddler.Metric;
import dev.saddler.Rate;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.coordinates.RigidMotions;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The masses and rates of atoms. Paths are mass-weighted, and the rate is that of classical harmonic transition-state
 * theory (Vineyard, J. Phys. Chem. Solids 3, 121 (1957)),
 *
 * <pre>k = ∏ν_min / ∏ν_saddle · exp(−ΔV/kT),</pre>
 *
 * over the real frequencies, without rigid motions. If a free molecule is linear in exactly one of the two structures, one of its bends
 * corresponds to a rotation of the other, and the ratio of the classical rotational partition functions is included.
 *
 * @param reduced whether masses are multiples of the lightest and the temperature is an energy
 */
public record Vineyard(Structure structure, RigidMotions motions, boolean reduced) implements Dynamics {
    /** The number of rigid motions of a linear molecule. */
    private static final int LINEAR = 5;

    private double[] atomicMasses() {
        double[] masses = structure.masses();
        return reduced ? Vectors.scale(masses, 1 / Arrays.stream(masses).min().orElseThrow()) : masses;
    }

    @Override
    public Optional<Metric> masses() {
        return Optional.of(motions.free().massMetric(atomicMasses()));
    }

    @Override
    public Rate rate(Harmonics minimum, Harmonics saddle, double temperature) {
        double barrier = saddle.energy() - minimum.energy();

        int extraZeroModes = saddle.zeroModes() - minimum.zeroModes();
        OptionalDouble orientations = orientationRatio(minimum, saddle);
        boolean rotor = Math.abs(extraZeroModes) == 1 && orientations.isPresent();
        if (minimum.zeroModes() > minimum.knownZeroModes()
                || saddle.zeroModes() > saddle.knownZeroModes()
                || (extraZeroModes != 0 && !rotor)) {
            return Rate.none(
                    barrier,
                    "The Hessian has zero modes that are not rigid motions of both points (" + minimum.zeroModes()
                            + " in all at the minimum, " + saddle.zeroModes()
                            + " at the saddle), so Vineyard's formula does not apply.");
        }
        double thermal = reduced ? temperature : Constants.BOLTZMANN * temperature;
        double prefactor = Math.exp((minimum.logDeterminant() - saddle.logDeterminant()) / 2)
                / (2 * Math.PI)
                * (reduced ? 1 : Constants.PER_SECOND);
        String unit = reduced ? "per reduced unit of time" : "1/s";
        if (!rotor) {
            return Rate.of(barrier, prefactor, thermal, unit);
        }
        double rotors = Math.pow(2 * Math.PI * thermal, -extraZeroModes / 2.0) * orientations.getAsDouble();
        return Rate.of(barrier, prefactor * rotors, thermal, unit)
                .withMessage(
                        "A bend of the linear structure is a rotation of the other, so the rate includes the classical rotors.");
    }

    /** The orientation volume at the saddle over that at the minimum, of a fragment that is linear at only one. */
    private OptionalDouble orientationRatio(Harmonics minimum, Harmonics saddle) {
        double[] low = motions.free().positions(minimum.point());
        double[] high = motions.free().positions(saddle.point());
        List<Fragment> before = motions.fragments().at(low);
        List<Fragment> after = motions.fragments().at(high);
        for (int k = 0; Fragments.same(before, after) && k < before.size(); k++) {
            int below = motions.of(before.get(k), low).size();
            int above = motions.of(after.get(k), high).size();
            if (below != above && Math.min(below, above) == LINEAR) {
                return OptionalDouble.of(orientationVolume(after.get(k), high, above == LINEAR)
                        / orientationVolume(before.get(k), low, below == LINEAR));
            }
        }
        return OptionalDouble.empty();
    }

    private double orientationVolume(Fragment fragment, double[] positions, boolean linear) {
        double[] all = atomicMasses();
        double[] masses =
                Arrays.stream(fragment.atoms()).mapToDouble(atom -> all[atom]).toArray();
        return new RigidRotor(fragment.positions(positions), masses, linear).orientationVolume();
    }
}
