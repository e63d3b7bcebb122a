package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Energy} with whatever else is known about it. Everything but the energy has a default.
 *
 * <p>A problem is immutable: each {@code with} method returns a changed copy. Searches may share one from several
 * threads if its parts allow that.
 */
public final class Problem {
    private final Parts parts;

    private Problem(Parts parts) {
        this.parts = parts;
    }

    /** A problem of which only the energy is known. */
    public static Problem of(Energy energy) {
        return new Problem(new Parts(energy));
    }

    /** The same problem with another energy and no exact Hessian. */
    public Problem withEnergy(Energy energy) {
        return with(copy -> {
            copy.energy = energy;
            copy.hessian = null;
        });
    }

    /** Adds exact Hessian products. */
    public Problem withHessian(Hessian hessian) {
        return with(copy -> copy.hessian = hessian);
    }

    /** Sets the metric M of gradient flows and of the reported eigenvalues, H v = λ M v. The default is Euclidean. */
    public Problem withMetric(Metric metric) {
        return with(copy -> copy.metric = metric);
    }

    /** Sets the guess of the Hessian. The default is the metric. */
    public Problem withPrior(Prior prior) {
        return with(copy -> copy.prior = prior);
    }

    /** Names the zero modes, which are then left out of steps and of the index. */
    public Problem withZeroModes(ZeroModes zeroModes) {
        return with(copy -> copy.zeroModes = zeroModes);
    }

    /** Confines searches to a surface. Starts are moved onto it. */
    public Problem withConstraints(Constraints constraints) {
        return with(copy -> copy.constraints = constraints);
    }

    /** Ends climbs that cannot succeed. Minimisations ignore it. */
    public Problem withGuard(Guard guard) {
        return with(copy -> copy.guard = guard);
    }

    /** Replaces the explicit time step of the {@code paper} engine. */
    public Problem withFlow(Flow flow) {
        return with(copy -> copy.flow = flow);
    }

    /**
     * Declares the coordinates to be samples of a function, each standing for a volume w (default 1). Lengths become
     * √w ‖s‖₂ and gradient norms ‖g‖₂/√w: the L² norms, which do not depend on the grid.
     */
    public Problem withCellVolume(double volume) {
        return with(copy -> {
            copy.cellVolume = Require.positive("the cell volume", volume);
            copy.sampled = true;
        });
    }

    /**
     * Sets the rough distance between neighbouring stationary points (default 1), such as a bond length. First steps
     * and difference steps are fractions of it. The right order of magnitude is enough.
     */
    public Problem withLengthScale(double length) {
        return with(copy -> copy.lengthScale = Require.positive("the length scale", length));
    }

    /** Sets the longest step of searches whose options name none. By default steps grow while the model holds. */
    public Problem withMaxStep(double length) {
        return with(copy -> copy.maxStep = Require.positive("the longest step", length));
    }

    /** Sets the step of gradient differences, as a fraction of the length scale. Raise it from 10⁻⁶ for noisy forces. */
    public Problem withDifferenceStep(double fraction) {
        return with(copy -> copy.differenceStep = Require.positive("the difference step", fraction));
    }

    /** Says whether calls of the energy dominate the time. {@link Engine#AUTO} then spends as few as it can. */
    public Problem withCostlyEnergy(boolean costly) {
        return with(copy -> copy.costly = costly);
    }

    /** Says which points are the same. By default only those that lie together are. */
    public Problem withSymmetry(Symmetry symmetry) {
        return with(copy -> copy.symmetry = symmetry);
    }

    /** Sets the first guess of a path. The default is the straight line. */
    public Problem withInterpolation(Interpolation interpolation) {
        return with(copy -> copy.interpolation = interpolation);
    }

    /** Sets how the system moves. The default is {@link Dynamics#overdamped}. */
    public Problem withDynamics(Dynamics dynamics) {
        return with(copy -> copy.dynamics = dynamics);
    }

    public Symmetry symmetry() {
        return parts.symmetry != null
                ? parts.symmetry
                : (a, b, tolerance) -> Vectors.distance(a, b) * Math.sqrt(parts.cellVolume) <= tolerance;
    }

    public Interpolation interpolation() {
        return parts.interpolation;
    }

    public Dynamics dynamics() {
        return parts.dynamics;
    }

    public Energy energy() {
        return parts.energy;
    }

    public Optional<Hessian> hessian() {
        return Optional.ofNullable(parts.hessian);
    }

    public Metric metric() {
        return parts.metric;
    }

    public Prior prior() {
        return parts.prior != null ? parts.prior : x -> parts.metric;
    }

    public ZeroModes zeroModes() {
        return parts.zeroModes;
    }

    public Optional<Constraints> constraints() {
        return Optional.ofNullable(parts.constraints);
    }

    public Guard guard() {
        return parts.guard;
    }

    public Optional<Flow> flow() {
        return Optional.ofNullable(parts.flow);
    }

    public double cellVolume() {
        return parts.cellVolume;
    }

    /** Whether the coordinates are samples of a function. */
    public boolean sampled() {
        return parts.sampled;
    }

    public double lengthScale() {
        return parts.lengthScale;
    }

    /** The default longest step; infinite if there is none. */
    public double maxStep() {
        return parts.maxStep;
    }

    public double differenceStep() {
        return parts.differenceStep;
    }

    public boolean costlyEnergy() {
        return parts.costly;
    }

    private Problem with(Consumer<Parts> change) {
        Parts copy = parts.copy();
        change.accept(copy);
        return new Problem(copy);
    }

    private static final class Parts extends Copyable<Parts> {
        Energy energy;

        @Nullable
        Hessian hessian;

        Metric metric = Metric.euclidean();

        @Nullable
        Prior prior;

        ZeroModes zeroModes = x -> List.of();

        @Nullable
        Constraints constraints;

        @Nullable
        Flow flow;

        Guard guard = x -> Optional.empty();

        @Nullable
        Symmetry symmetry;

        Interpolation interpolation = Interpolation.linear();
        Dynamics dynamics = Dynamics.overdamped();

        double cellVolume = 1;
        double lengthScale = 1;
        double maxStep = Double.POSITIVE_INFINITY;
        double differenceStep = 1e-6;
        boolean costly;
        boolean sampled;

        Parts(Energy energy) {
            this.energy = energy;
        }
    }
}
