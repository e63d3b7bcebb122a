package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
            copy.gradientScale = OptionalDouble.of(copy.gradientScale.orElse(1));
            copy.scaled = true;
        });
    }

    /**
     * Sets the rough distance between neighbouring stationary points, such as a bond length. First steps and difference
     * steps are fractions of it. The right order of magnitude is enough. It also makes the default tolerance absolute; see
     * {@link #withGradientScale}. By default each search measures the scales of the variables at its start.
     */
    public Problem withLengthScale(double length) {
        return with(copy -> {
            copy.lengthScale = Require.positive("the length scale", length);
            copy.gradientScale = OptionalDouble.of(copy.gradientScale.orElse(1));
            copy.scaled = true;
        });
    }

    /**
     * Sets the rough distance between stationary points in each variable, which a search otherwise measures. The length
     * scale becomes the largest of them, and lengths count each variable in proportion to its own.
     */
    public Problem withVariableScales(double[] scales) {
        double largest = Arrays.stream(scales)
                .map(scale -> Require.positive("each variable's scale", scale))
                .max()
                .orElse(1);
        double[] weights = Arrays.stream(scales).map(scale -> largest / scale).toArray();
        return with(copy -> {
            copy.lengthScale = largest;
            copy.weights = Arrays.stream(weights).allMatch(weight -> weight == 1) ? new double[0] : weights;
            copy.scaledMetric = Metric.diagonal(
                    Arrays.stream(copy.weights).map(weight -> weight * weight).toArray());
            copy.scaled = true;
        });
    }

    /** Takes over the scales of another copy of this problem, unless this one has its own. */
    public Problem withScalesOf(Problem other) {
        return parts.scaled
                ? this
                : with(copy -> {
                    copy.lengthScale = other.parts.lengthScale;
                    copy.weights = other.parts.weights;
                    copy.scaledMetric = other.parts.scaledMetric;
                    copy.scaled = other.parts.scaled;
                });
    }

    /**
     * Makes the default tolerance 10⁻⁶ times this gradient norm. It is 1 for a problem with a length scale or a cell
     * volume. For any other, the default tolerance follows the curvature that a search meets.
     */
    public Problem withGradientScale(double gradientNorm) {
        return with(
                copy -> copy.gradientScale = OptionalDouble.of(Require.positive("the gradient scale", gradientNorm)));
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

    /** Says which minima are one substance. By default each minimum stands for itself. */
    public Problem withSpecies(Species species) {
        return with(copy -> copy.species = species);
    }

    /** Adds a cheap energy that guides the searches. */
    public Problem withHelper(Helper helper) {
        return with(copy -> copy.helper = helper);
    }

    /** Sets how the system moves. The default is {@link Dynamics#overdamped}. */
    public Problem withDynamics(Dynamics dynamics) {
        return with(copy -> copy.dynamics = dynamics);
    }

    public Symmetry symmetry() {
        return parts.symmetry != null ? parts.symmetry : (a, b, tolerance) -> distance(a, b) <= tolerance;
    }

    public Interpolation interpolation() {
        return parts.interpolation;
    }

    public Optional<Species> species() {
        return Optional.ofNullable(parts.species);
    }

    public Optional<Helper> helper() {
        return Optional.ofNullable(parts.helper);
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
        return parts.prior != null ? parts.prior : x -> scaledMetric();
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

    /** Whether the scales of the variables are set, so that no search measures them. */
    public boolean scaled() {
        return parts.scaled;
    }

    /** Whether the variables have different scales. */
    public boolean unlikeScales() {
        return parts.weights.length > 0;
    }

    /** The scale of one variable. */
    public double scale(int variable) {
        return unlikeScales() ? parts.lengthScale / parts.weights[variable] : parts.lengthScale;
    }

    /** The metric or, for variables of different scales, that in which they are alike. */
    public Metric scaledMetric() {
        return unlikeScales() ? parts.scaledMetric : parts.metric;
    }

    public OptionalDouble gradientScale() {
        return parts.gradientScale;
    }

    /** The length of a step in the problem's own measure, which is that of {@link #lengthScale}. */
    public double length(double[] step) {
        double[] weighted = step;
        if (unlikeScales()) {
            weighted = new double[step.length];
            parts.scaledMetric.whitenStep(step, weighted);
        }
        return Vectors.norm(weighted) * Math.sqrt(parts.cellVolume);
    }

    /** The {@link #length} of the step between two points. */
    public double distance(double[] a, double[] b) {
        return unlikeScales() ? length(Vectors.sum(a, -1, b)) : Vectors.distance(a, b) * Math.sqrt(parts.cellVolume);
    }

    /** The largest change of the energy over a step of unit {@link #length}, to first order. */
    public double slope(double[] gradient) {
        double[] weighted = gradient;
        if (unlikeScales()) {
            weighted = new double[gradient.length];
            parts.scaledMetric.whitenGradient(gradient, weighted);
        }
        return Vectors.norm(weighted) / Math.sqrt(parts.cellVolume);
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

        @Nullable
        Species species;

        @Nullable
        Helper helper;

        Interpolation interpolation = Interpolation.linear();
        Dynamics dynamics = Dynamics.overdamped();

        double cellVolume = 1;
        double lengthScale = 1;
        double maxStep = Double.POSITIVE_INFINITY;
        double differenceStep = 1e-6;
        boolean costly;
        boolean sampled;
        boolean scaled;
        OptionalDouble gradientScale = OptionalDouble.empty();

        /** The length scale over each variable's scale; empty if all are alike. */
        double[] weights = {};

        Metric scaledMetric = Metric.euclidean();

        Parts(Energy energy) {
            this.energy = energy;
        }
    }
}
