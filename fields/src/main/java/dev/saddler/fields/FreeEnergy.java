package dev.saddler.fields;

import dev.saddler.formula.Formula;
import java.util.OptionalDouble;

/**
 * A free energy of the form
 *
 * <pre>F(φ) = ∫ ½ φ S(−Δ) φ + f(φ)</pre>
 *
 * with a stiffness S ≥ 0 and a bulk energy f. A new free energy is a new class with
 * this interface; grids, transforms and engines need no change.
 */
public interface FreeEnergy {
    /** S(k²), for an eigenvalue k² ≥ 0 of −Δ. */
    double stiffness(double squaredWavenumber);
    /** The bulk energy f, as a formula of one variable. */
    Formula bulk();
    /** The length over which the field changes, such as the width of an interface. A grid must resolve it. */
    double width();
    /** The conserved mean of φ. With one the metric is H⁻¹, and without it L². */
    default OptionalDouble mass() {
        return OptionalDouble.empty();
    }
    /** The κ² of a stiffness that is exactly κ² k², which a stencil applies faster than transforms do. */
    default OptionalDouble gradientCoefficient() {
        return OptionalDouble.empty();
    }
}
