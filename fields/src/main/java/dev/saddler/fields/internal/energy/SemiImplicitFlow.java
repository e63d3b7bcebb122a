package dev.saddler.fields.internal.energy;

import dev.saddler.Flow;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.internal.operator.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The time step of the {@code paper} engine, with the stiff part taken implicitly. With A = −Δ it is Δt (I + Δt S)⁻¹ δW
 * in L², and Δt (I + Δt A (S + 2))⁻¹ A δW in H⁻¹.
 */
public final class SemiImplicitFlow implements Flow {
    /** The curvature at the bottom of the usual double well, which keeps long steps in H⁻¹ stable. */
    private static final double STABILISER = 2;

    private final Transform transform;
    private final FreeEnergy energy;
    private final double volume;
    private volatile @Nullable Step last;

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Step(double dt, double[] symbol) {}

    public SemiImplicitFlow(Transform transform, FreeEnergy energy, double volume) {
        this.transform = transform;
        this.energy = energy;
        this.volume = volume;
    }

    @Override
    public void step(double[] gradient, double dt, double[] step) {
        Step known = last;
        if (known == null || known.dt != dt) {
            known = new Step(dt, transform.symbol(k2 -> factor(k2, dt) / volume));
            last = known;
        }
        transform.apply(known.symbol, gradient, step);
    }

    private double factor(double k2, double dt) {
        return energy.mass().isPresent()
                ? dt * k2 / (1 + dt * k2 * (energy.stiffness(k2) + STABILISER))
                : dt / (1 + dt * energy.stiffness(k2));
    }
}
