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

/** The lowest eigenvalues in the problem's own metric: estimated from products already paid for, or computed. */
final class MetricSpectrum {
    /** The relative error allowed in a computed eigenvalue, as far as its preconditioned residual tells. */
    private static final double ACCURACY = 1e-10;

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
     * The eigenvalues up to the first positive one, given what the lowest few turned out to be. A negative one below
     * {@code noise} times the largest, or below {@code strain}, is in doubt, however clear it was under a prior that is as soft as itself.
     */
    Inertia inertia(Sign[] signs, double noise, double strain) {
        Eigensystem ritz = subspace.eigensystem();
        List<Double> values = new ArrayList<>();
        List<double[]> modes = new ArrayList<>();
        int flat = space.zeroModes();
        int doubtful = 0;
        for (int i = 0; i < ritz.size() && (i <= signs.length || ritz.value(i - 1) < 0); i++) {
            Sign sign = i < signs.length ? signs[i] : Sign.CLEAR;
            boolean faint = ritz.value(i) < 0 && -ritz.value(i) < Math.max(noise * ritz.largestMagnitude(), strain);
            switch (sign == Sign.CLEAR && faint ? Sign.DOUBTFUL : sign) {
                case FLAT -> flat++;
                case DOUBTFUL -> doubtful++;
                case CLEAR -> {
                    values.add(ritz.value(i));
                    modes.add(space.step(subspace.mode(i)));
                }
            }
        }
        return new Inertia(
                true,
                values.stream().mapToDouble(Double::doubleValue).toArray(),
                values.stream().mapToDouble(value -> Double.NaN).toArray(),
                modes,
                flat,
                doubtful);
    }
}
