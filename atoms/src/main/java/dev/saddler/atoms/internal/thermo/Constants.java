package dev.saddler.atoms.internal.thermo;

/** Physical constants (CODATA 2018) in eV, Å, daltons, kelvin and seconds. */
public final class Constants {
    /** In eV/K. */
    public static final double BOLTZMANN = 8.617333262e-5;

    /** In eV s. */
    public static final double PLANCK = 4.135667696e-15;

    /** The unit of angular frequency, √(eV / (Å² Da)), in 1/s. */
    static final double PER_SECOND = Math.sqrt(1.602176634e-19 / 1.66053906660e-27) * 1e10;

    /** ħ in Å √(eV Da). */
    static final double HBAR = PLANCK / (2 * Math.PI) * PER_SECOND;

    /** The quantum of a vibration of 1 cm⁻¹, in eV. */
    public static final double PER_WAVENUMBER = PLANCK * 2.99792458e10;

    /** In Å. */
    static final double BOHR = 0.529177210903;

    /** One atmosphere in eV/Å³. */
    static final double ATMOSPHERE = 101_325 / 1.602176634e-19 * 1e-30;

    private Constants() {}
}
