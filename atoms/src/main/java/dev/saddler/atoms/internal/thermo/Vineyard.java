package dev.saddler.atoms.internal.thermo;

import dev.saddler.Dynamics;
import dev.saddler.Harmonics;
import dev.saddler.Metric;
import dev.saddler.Rate;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The masses and rates of atoms. Paths are mass-weighted, and the rate is that of classical harmonic transition-state
 * theory (Vineyard, J. Phys. Chem. Solids 3, 121 (1957)),
 *
 * <pre>k = ∏ν_min / ∏ν_saddle · exp(−ΔV/kT),</pre>
 *
 * over the real frequencies, without rigid motions. If exactly one of the two structures is linear, one of its bends
 * corresponds to a rotation of the other, and the ratio of the classical rotational partition functions is included.
 *
 * @param reduced whether masses are multiples of the lightest and the temperature is an energy
 */
public record Vineyard(Structure structure, FreeCoordinates free, boolean reduced) implements Dynamics {
    /** In eV/K (CODATA 2018). */
    private static final double BOLTZMANN = 8.617333262e-5;

    /** The unit of angular frequency, √(eV / (Å² Da)), in 1/s (CODATA 2018). */
    private static final double PER_SECOND = Math.sqrt(1.602176634e-19 / 1.66053906660e-27) * 1e10;
    /** The number of rigid motions of a linear molecule. */
    private static final int LINEAR = 5;

    private double[] atomicMasses() {
        double[] masses = structure.masses();
        return reduced ? Vectors.scale(masses, 1 / Arrays.stream(masses).min().orElseThrow()) : masses;
    }

    @Override
    public Optional<Metric> masses() {
        return Optional.of(free.massMetric(atomicMasses()));
    }

    @Override
    public Rate rate(Harmonics minimum, Harmonics saddle, double temperature) {
        double barrier = saddle.energy() - minimum.energy();

        int extraZeroModes = saddle.zeroModes() - minimum.zeroModes();
        boolean rotor = Math.abs(extraZeroModes) == 1 && Math.min(saddle.zeroModes(), minimum.zeroModes()) == LINEAR;
        if (minimum.zeroModes() > minimum.knownZeroModes()
                || saddle.zeroModes() > saddle.knownZeroModes()
                || (extraZeroModes != 0 && !rotor)) {
            return Rate.none(
                    barrier,
                    "The Hessian has zero modes that are not rigid motions of both points (" + minimum.zeroModes()
                            + " in all at the minimum, " + saddle.zeroModes()
                            + " at the saddle), so Vineyard's formula does not apply.");
        }
        double thermal = reduced ? temperature : BOLTZMANN * temperature;
        double prefactor = Math.exp((minimum.logDeterminant() - saddle.logDeterminant()) / 2)
                / (2 * Math.PI)
                * (reduced ? 1 : PER_SECOND);
        String unit = reduced ? "per reduced unit of time" : "1/s";
        if (!rotor) {
            return Rate.of(barrier, prefactor, thermal, unit);
        }
        double rotors = Math.pow(2 * Math.PI * thermal, -extraZeroModes / 2.0)
                * orientationVolume(saddle)
                / orientationVolume(minimum);
        return Rate.of(barrier, prefactor * rotors, thermal, unit)
                .withMessage(
                        "A bend of the linear structure is a rotation of the other, so the rate includes the classical rotors.");
    }

    /** The mass-weighted volume of all orientations: 4π I of a linear molecule, 8π² √(I₁I₂I₃) of any other. */
    private double orientationVolume(Harmonics point) {
        double[] masses = atomicMasses();
        double[] x = free.positions(point.point());
        double[] centre = Isometry.mean(x, atom -> masses[atom]);
        double[][] inertia = new double[3][3];
        for (int atom = 0; atom < masses.length; atom++) {
            double[] r = Vectors.sum(Arrays.copyOfRange(x, 3 * atom, 3 * atom + 3), -1, centre);
            for (int i = 0; i < 9; i++) {
                inertia[i / 3][i % 3] +=
                        masses[atom] * ((i / 3 == i % 3 ? Vectors.dot(r, r) : 0) - r[i / 3] * r[i % 3]);
            }
        }
        Eigensystem moments = Eigensystem.of(inertia, 3);
        double large = Math.sqrt(moments.value(1) * moments.value(2));
        return point.zeroModes() == LINEAR
                ? 4 * Math.PI * large
                : 8 * Math.PI * Math.PI * large * Math.sqrt(moments.value(0));
    }
}
