package dev.saddler.fields.internal.density;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.fields.internal.metric.FactorMetrics;
import dev.saddler.fields.internal.metric.SpectralMetric;
import dev.saddler.fields.internal.metric.UniformMetric;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.MeshFactor;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.SmoothingMetric;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Functions of a mesh's Laplacian, on one component: by fast transforms in a box, and by sparse factors within an edge. */
public abstract sealed class LaplacianFunctions {
    final Mesh mesh;
    final double volume;

    /** An eigenvalue of −Δ of the order of the lowest that is not zero. */
    final double longWave;

    private LaplacianFunctions(Mesh mesh) {
        this.mesh = mesh;
        volume = mesh.grid().cellVolume();
        longWave = Math.pow(mesh.grid().longestSide(), -2);
    }

    public static LaplacianFunctions of(Mesh mesh, Transform transform) {
        return mesh.region().box() ? new InBox(mesh, transform) : new WithinEdge(mesh);
    }

    /** A metric like the cell volume times c + dip + the dispersion + S/k², for the non-local strength S. */
    abstract Metric preconditioner(double curvature, Dispersion dispersion, double nonlocal);

    /** Gaussian noise without the waves that are much shorter than a width, at any size. */
    public double[] smoothNoise(double width, SplittableRandom random) {
        var dispersion = new Dispersion(Collections.nCopies(mesh.grid().rank(), 1.0), 0);
        var filter = (SmoothingMetric) preconditioner(1 / (width * width), dispersion, 0);
        double[] whitened = Vectors.normal(mesh.nodes(), random);
        filter.smooth(whitened);
        double[] noise = new double[whitened.length];
        filter.unwhitenStep(whitened, noise);
        return Vectors.normalize(noise);
    }

    /** The metric of H⁻¹, on fields of mean 0. */
    public abstract Metric conserving();

    /** The inverse of −Δ, on fields of mean 0. */
    public abstract LinearMap inverse();

    private static final class InBox extends LaplacianFunctions {
        private final Transform transform;

        InBox(Mesh mesh, Transform transform) {
            super(mesh);
            this.transform = transform;
        }

        @Override
        Metric preconditioner(double curvature, Dispersion dispersion, double nonlocal) {
            double[] factors =
                    dispersion.quadratic().stream().mapToDouble(k -> k).toArray();
            double[] roots = transform.symbol(factors, sum -> sum + dispersion.dip() + curvature);
            if (dispersion.quartic() > 0 || nonlocal > 0) {
                Vectors.add(
                        roots,
                        1,
                        transform.symbol(k2 -> dispersion.quartic() * k2 * k2 + (k2 > 0 ? nonlocal / k2 : 0)));
            }
            Arrays.setAll(roots, i -> Math.sqrt(volume * Math.max(curvature, roots[i])));
            return new SpectralMetric(transform, roots);
        }

        @Override
        public Metric conserving() {
            return new SpectralMetric(transform, k2 -> volume / (k2 > 0 ? k2 : longWave));
        }

        @Override
        public LinearMap inverse() {
            double[] symbol = transform.symbol(k2 -> k2 > 0 ? 1 / k2 : 0);
            return (vector, image) -> transform.apply(symbol, vector, image);
        }
    }

    private static final class WithinEdge extends LaplacianFunctions {
        /** In three dimensions, a preconditioner for more nodes than this is an incomplete factor. */
        private static final int MOST_EXACT = 10_000;

        /** The shift that makes a Neumann Laplacian invertible, as a share of a long wave's eigenvalue. */
        private static final double REGULAR = 1e-6;

        private static final int KEPT_FACTORS = 3;

        private final Map<Key, MeshFactor> factors = new LinkedHashMap<>();
        private @Nullable MeshFactor unshifted;

        private record Key(double shift, boolean exact) {}

        WithinEdge(Mesh mesh) {
            super(mesh);
        }

        /** K (A + c/K), or B (A + √(c/B))² for a fourth-order density. */
        @Override
        Metric preconditioner(double curvature, Dispersion dispersion, double nonlocal) {
            double quartic = dispersion.quartic();
            double quadratic = dispersion.isotropic();
            if (quartic > 0) {
                double shift = rounded(
                        Math.max(Math.sqrt((curvature + dispersion.dip()) / quartic), quadratic / (4 * quartic)));
                return new FactorMetrics.Squared(mesh, shift, factor(shift, true), Math.sqrt(volume * quartic));
            }
            if (quadratic == 0) {
                return new UniformMetric(Math.sqrt(volume * curvature));
            }
            boolean exact = mesh.grid().rank() < 3 || mesh.nodes() <= MOST_EXACT;
            return new FactorMetrics.Plain(
                    factor(rounded(curvature / quadratic), exact), Math.sqrt(volume * quadratic));
        }

        /** To a power of four times a long wave's eigenvalue, since each new shift costs a factorisation. */
        private double rounded(double shift) {
            return Math.scalb(longWave, 2 * Math.floorDiv(Math.getExponent(2 * shift / longWave), 2));
        }

        private synchronized MeshFactor factor(double shift, boolean exact) {
            var key = new Key(shift, exact);
            if (factors.size() == KEPT_FACTORS && !factors.containsKey(key)) {
                factors.remove(factors.keySet().iterator().next());
            }
            return factors.computeIfAbsent(key, missing -> new MeshFactor(mesh, shift, exact));
        }

        private synchronized MeshFactor unshifted() {
            if (unshifted == null) {
                unshifted = new MeshFactor(mesh, REGULAR * longWave, true);
            }
            return unshifted;
        }

        @Override
        public Metric conserving() {
            return new FactorMetrics.Inverse(unshifted(), Math.sqrt(volume));
        }

        @Override
        public LinearMap inverse() {
            return unshifted()::invert;
        }
    }
}
