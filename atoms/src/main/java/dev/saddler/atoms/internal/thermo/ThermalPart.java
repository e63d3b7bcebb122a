package dev.saddler.atoms.internal.thermo;

/**
 * What some degrees of freedom add to the enthalpy, in eV, and to the entropy, in eV/K (McQuarrie, Statistical Mechanics,
 * chapters 5, 6 and 8).
 */
public record ThermalPart(double enthalpy, double entropy) {
    public ThermalPart plus(ThermalPart other) {
        return new ThermalPart(enthalpy + other.enthalpy, entropy + other.entropy);
    }

    /** With u = ε/kT: H = ε/2 + ε/(eᵘ − 1) and S/k = u/(eᵘ − 1) − ln(1 − e⁻ᵘ). */
    public static ThermalPart oscillator(double quantum, double temperature) {
        double u = quantum / (Constants.BOLTZMANN * temperature);
        double occupation = 1 / Math.expm1(u);
        return new ThermalPart(
                quantum * (0.5 + occupation), Constants.BOLTZMANN * (u * occupation - Math.log(-Math.expm1(-u))));
    }

    /** An ideal gas at a pressure in atm, with pV: H = 5kT/2, and Sackur and Tetrode's S/k = ln(kT/(pΛ³)) + 5/2. */
    public static ThermalPart translation(double mass, double temperature, double pressure) {
        double thermal = Constants.BOLTZMANN * temperature;
        double states = Math.pow(mass * statesPerMass(thermal), 1.5) * thermal / (pressure * Constants.ATMOSPHERE);
        return new ThermalPart(2.5 * thermal, Constants.BOLTZMANN * (Math.log(states) + 2.5));
    }

    /**
     * A classical rigid rotor with r axes: H = r kT/2 and S/k = ln(Ω (kT/2πħ²)^(r/2)/σ) + r/2, for the mass-weighted volume Ω
     * of its orientations.
     */
    public static ThermalPart rotation(double orientations, int axes, int symmetryNumber, double temperature) {
        double thermal = Constants.BOLTZMANN * temperature;
        double states = orientations * Math.pow(statesPerMass(thermal), axes / 2.0) / symmetryNumber;
        return new ThermalPart(axes * thermal / 2, Constants.BOLTZMANN * (Math.log(states) + axes / 2.0));
    }

    /** So many states of one energy, as those of a spin. */
    public static ThermalPart degeneracy(int states) {
        return new ThermalPart(0, Constants.BOLTZMANN * Math.log(states));
    }

    /** kT/2πħ², which is 1/(mΛ²) for the thermal wavelength Λ. */
    private static double statesPerMass(double thermal) {
        return thermal / (2 * Math.PI * Constants.HBAR * Constants.HBAR);
    }
}
