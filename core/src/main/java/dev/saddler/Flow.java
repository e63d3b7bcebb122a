package dev.saddler;

/** One time step of a gradient flow, for problems on which the {@code paper} engine's explicit step is unstable. */
@FunctionalInterface
public interface Flow {
    /** Overwrites {@code step} with what a time {@code dt} subtracts from the point: about dt M⁻¹ g, in the metric M. */
    void step(double[] gradient, double dt, double[] step);
}
