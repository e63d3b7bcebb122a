package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The lowest eigenvalues in the problem's own metric: estimated from products already paid for, or computed. */
final class MetricSpectrum {
    /** The relative error allowed in a computed eigenvalue, as far as its preconditioned residual tells. */
    private static final double ACCURACY = 1e-10;

    /** A Ritz value is an upper bound. Of a positive one that is not refined, only the sign is known besides. */
    private static final double UNREFINED = 0.999;

    /** The Hessian is taken to change by at most this many times the change of the gradient over a length scale. */
    private static final double VARIATION = 100;

    private final TangentSpace space;
    private final Metric prior;
    private final Subspace subspace;

    MetricSpectrum(TangentSpace space, Metric prior) {
        this.space = space;
        this.prior = prior;
        subspace = space.subspace((vector, product) -> {
            throw new IllegalStateException("estimates take no products of their own");
        });
    }

    /** Takes note of a Hessian product, in the problem's coordinates. */
    void record(double[] vector, double[] product) {
        subspace.addKnown(space.local(vector), space.gradient(product));
    }

    /** Computes as many eigenpairs as there are start vectors. */
    void refine(LinearMap hessian, List<double[]> starts, int maxProducts) {
        subspace.reset(space.whiten(hessian), space.excluded());
        starts.forEach(start -> subspace.add(space.local(start)));
        int count = subspace.size();
        // rᵀP⁻¹r is an error in the eigenvalue once the prior P has the Hessian's scale, which a residual measures.
        LinearMap preconditioner = space.inverseOf(prior);
        double scale = priorScale(preconditioner, count);
        new Davidson(subspace, preconditioner)
                .refine(count, (value, residual) -> residual * residual <= ACCURACY * scale * size(count), maxProducts);
    }

    /** The c for which c P is about as large as H on the start vectors. */
    private double priorScale(LinearMap inverse, int count) {
        double[] image = new double[space.dimension()];
        double[] solved = new double[space.dimension()];
        double scale = 0;
        for (int i = 0; i < count; i++) {
            subspace.image(subspace.eigensystem().vector(i), image);
            inverse.apply(image, solved);
            double square = Vectors.dot(image, solved);
            prior.whitenStep(space.step(subspace.mode(i)), solved);
            scale = Math.max(scale, Math.sqrt(square) / Vectors.norm(solved));
        }
        return scale;
    }

    private double size(int count) {
        double[] lowest = subspace.eigensystem().lowest(count);
        return Math.max(-lowest[0], lowest[lowest.length - 1]);
    }

    /**
     * The estimates up to the first positive one, given what the lowest few turned out to be. A negative one below
     * {@code noise} times the largest, or below {@code strain}, is in doubt, however clear it was under a prior that is as
     * soft as itself.
     */
    Inertia estimated(Sign[] signs, double noise, double strain) {
        Eigensystem ritz = subspace.eigensystem();
        double floor = noise * ritz.largestMagnitude();
        return inertia(
                signs, Math.max(floor, strain), i -> ritz.value(i) > 0 ? Math.abs(ritz.value(i)) : residual(i) + floor);
    }

    /**
     * The same after {@link #refine}. An eigenvalue lies within the residual's norm of a Ritz value.
     *
     * @param drifts the share of itself by which each of the lowest moves on the way to the stationary point; 0 if unmeasured
     * @param strain the gradient's norm over the length scale
     */
    Inertia computed(Sign[] signs, double[] drifts, double noise, double strain) {
        Eigensystem ritz = subspace.eigensystem();
        return inertia(signs, 0, i -> {
            double size = Math.abs(ritz.value(i));
            double drift = i < drifts.length && drifts[i] > 0
                    ? 2 * drifts[i] * size
                    : Math.min(VARIATION * strain, 2 * DriftTest.STEADY * size);
            return residual(i) + noise * ritz.largestMagnitude() + drift;
        });
    }

    private double residual(int i) {
        return subspace.residual(subspace.eigensystem().vector(i), new double[space.dimension()]);
    }

    private Inertia inertia(Sign[] signs, double faintest, IntToDoubleFunction error) {
        Eigensystem ritz = subspace.eigensystem();
        List<Integer> clear = new ArrayList<>();
        int flat = space.zeroModes();
        int doubtful = 0;
        for (int i = 0; i < ritz.size() && (i <= signs.length || ritz.value(i - 1) < 0); i++) {
            Sign sign = i < signs.length ? signs[i] : Sign.CLEAR;
            boolean faint = ritz.value(i) < 0 && -ritz.value(i) < faintest;
            switch (sign == Sign.CLEAR && faint ? Sign.DOUBTFUL : sign) {
                case FLAT -> flat++;
                case DOUBTFUL -> doubtful++;
                case CLEAR -> clear.add(i);
            }
        }
        return new Inertia(
                true,
                clear.stream().mapToDouble(ritz::value).toArray(),
                // The signs were established in the prior's variables, which bounds the errors towards zero.
                clear.stream()
                        .mapToDouble(i -> Math.min(error.applyAsDouble(i), UNREFINED * Math.abs(ritz.value(i))))
                        .toArray(),
                clear.stream().map(i -> space.step(subspace.mode(i))).toList(),
                flat,
                doubtful);
    }
}
