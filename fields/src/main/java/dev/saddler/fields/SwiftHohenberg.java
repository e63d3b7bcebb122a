package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.RangeChecks;
import dev.saddler.formula.Formula;
import java.util.OptionalDouble;

/**
 * F(φ) = ∫ ½ ((1 + κ²Δ) φ)² + f(φ), which favours patterns of wavelength 2πκ. By default f = φ⁴/4 − 0.3 φ²/2. With a
 * mass it is the phase-field crystal. Immutable.
 */
public final class SwiftHohenberg implements FreeEnergy {
    private static final Formula QUARTIC = Formula.parse("phi^4/4-0.3*phi^2/2");
    private final double kappa;
    private final Formula bulk;
    private final OptionalDouble mass;

    private SwiftHohenberg(double kappa, Formula bulk, OptionalDouble mass) {
        this.kappa = RangeChecks.requireLength("kappa", kappa);
        this.bulk = bulk;
        this.mass = mass;
    }
    /**
     * The energy in the L² metric.
     *
     * @throws InvalidInputException unless κ is positive
     */
    public static SwiftHohenberg of(double kappa) {
        return new SwiftHohenberg(kappa, QUARTIC, OptionalDouble.empty());
    }
    /** The same with another bulk energy, a formula of one variable. */
    public SwiftHohenberg withBulk(Formula formula) {
        return new SwiftHohenberg(kappa, formula, mass);
    }
    /** The same in the H⁻¹ metric, among fields with this finite mean. */
    public SwiftHohenberg withMass(double mean) {
        return new SwiftHohenberg(kappa, bulk, OptionalDouble.of(RangeChecks.requireMass(mean)));
    }

    @Override
    public double stiffness(double squaredWavenumber) {
        double detuning = 1 - kappa * kappa * squaredWavenumber;
        return detuning * detuning;
    }

    @Override
    public Formula bulk() {
        return bulk;
    }

    @Override
    public double width() {
        return kappa;
    }

    @Override
    public OptionalDouble mass() {
        return mass;
    }
}
