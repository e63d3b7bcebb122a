package dev.saddler.fields.internal.energy;

import dev.saddler.Flow;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.internal.operator.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The semi-implicit Euler step of the {@code paper} engine: implicit in the stiffness S, and explicit in the rest. For
 * the L² gradient δW of the auxiliary function and A = −Δ, it subtracts Δt (I + Δt S)⁻¹ δW in L², and Δt (I + Δt A (S +
 * 2))⁻¹ A δW in H⁻¹.
 */
public final class SemiImplicitFlow implements Flow {
    /**
     * f″(±1) of the default double well. Treating this much of the bulk term implicitly keeps long H⁻¹ steps stable.
     */
    private static final double STABILISER = 2;

    private final Transform transform;
    private final FreeEnergy energy;
    private final double volume;
    private volatile @Nullable CachedSymbol last;

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record CachedSymbol(double dt, double[] symbol) {}

    public SemiImplicitFlow(Transform transform, FreeEnergy energy, double volume) {
        this.transform = transform;
        this.energy = energy;
        this.volume = volume;
    }

    @Override
    public void step(double[] gradient, double dt, double[] step) {
        CachedSymbol cached = last;
        if (cached == null || cached.dt != dt) {
            cached = new CachedSymbol(dt, transform.symbol(k2 -> factor(k2, dt) / volume));
            last = cached;
        }
        transform.apply(cached.symbol, gradient, step);
    }

    private double factor(double k2, double dt) {
        return energy.mass().isPresent()
                ? dt * k2 / (1 + dt * k2 * (energy.stiffness(k2) + STABILISER))
                : dt / (1 + dt * energy.stiffness(k2));
    }
}
