package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.RangeChecks;
import dev.saddler.formula.Formula;
import java.util.OptionalDouble;

/**
 * F(φ) = ∫ κ²/2 |∇φ|² + f(φ), by default with f = (φ² − 1)²/4. Immutable. The factories throw {@link
 * InvalidInputException} unless κ is positive and the mass finite.
 */
public final class GinzburgLandau implements FreeEnergy {
    private static final Formula DOUBLE_WELL = Formula.parse("(phi^2-1)^2/4");
    private final double kappa;
    private final Formula bulk;
    private final OptionalDouble mass;

    private GinzburgLandau(double kappa, Formula bulk, OptionalDouble mass) {
        this.kappa = RangeChecks.requireLength("kappa", kappa);
        this.bulk = bulk;
        this.mass = mass;
    }
    /** The energy in the L² metric. */
    public static GinzburgLandau allenCahn(double kappa) {
        return new GinzburgLandau(kappa, DOUBLE_WELL, OptionalDouble.empty());
    }
    /** The energy in the H⁻¹ metric, among fields whose mean is {@code mass}. */
    public static GinzburgLandau cahnHilliard(double kappa, double mass) {
        return new GinzburgLandau(kappa, DOUBLE_WELL, OptionalDouble.of(RangeChecks.requireMass(mass)));
    }
    /** The same with another bulk energy, a formula of one variable. */
    public GinzburgLandau withBulk(Formula formula) {
        return new GinzburgLandau(kappa, formula, mass);
    }

    @Override
    public double stiffness(double squaredWavenumber) {
        return kappa * kappa * squaredWavenumber;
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

    @Override
    public OptionalDouble gradientCoefficient() {
        return OptionalDouble.of(kappa * kappa);
    }
}
