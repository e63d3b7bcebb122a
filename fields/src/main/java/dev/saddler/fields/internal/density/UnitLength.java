package dev.saddler.fields.internal.density;

import dev.saddler.Constraints;
import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.SmoothingMetric;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps Σ u² = 1 at each node. One normal for each node would be too many to project out of a preconditioned search. So
 * with the directions n = u/|u| and the lengths r = |u|, the energy is extended off the spheres as
 *
 * <pre>F(n) + ½ (r − 1)ᵀ R (r − 1)</pre>
 *
 * for a positive definite R. Its gradient on the spheres is tangent. Its Hessian is that of the Lagrangian on the tangent
 * space, P (H − λ) P with λᵢ = nᵢ·∇ᵢF, beside R on the normals, so both have one index. Terms that mix the two vanish with
 * the gradient and are left out. R is a multiple of the preconditioner, and the same at every point.
 */
public final class UnitLength implements DiscreteEnergy, Constraints {
    /** The root of R over the preconditioner. It puts the normals' eigenvalues well above the lowest tangent ones. */
    private static final double NORMAL_STIFFENING = 4;

    private final DiscreteEnergy energy;
    private final Mesh mesh;
    private final int nodes;
    private final int components;
    private final Prior prior;
    private final double curvature;
    private final Dispersion dispersion;

    public UnitLength(DiscreteEnergy energy, Mesh mesh, int components, DensityPrior prior) {
        this.energy = energy;
        this.mesh = mesh;
        this.components = components;
        this.prior = prior;
        nodes = mesh.nodes();
        double[] uniform = new double[components * nodes];
        Arrays.fill(uniform, 1 / Math.sqrt(components));
        DensityPrior.Coefficients stiffest = prior.coefficients(uniform).stream()
                .max(Comparator.comparingDouble(
                        each -> each.dispersion().size(1 / mesh.grid().spacing(0))))
                .orElseThrow();
        dispersion = stiffest.dispersion();
        curvature = stiffest.curvature() + dispersion.size(Math.PI / mesh.grid().longestSide());
    }

    @Override
    public double evaluate(double[] u, double[] gradient) {
        double[] lengths = lengths(u);
        double[] directions = u.clone();
        restore(directions);
        double value = energy.evaluate(directions, gradient);
        addAlong(directions, -1, normalParts(directions, gradient), gradient);
        for (int c = 0; c < components; c++) {
            for (int i = 0; i < nodes; i++) {
                gradient[c * nodes + i] /= lengths[i];
            }
        }
        // The rounding error of a unit length, times R, would add to the gradient's.
        if (Arrays.stream(lengths).anyMatch(length -> Math.abs(length - 1) > 1e-14)) {
            double[] excess = Arrays.stream(lengths).map(length -> length - 1).toArray();
            double[] force = normalStiffness(excess);
            addAlong(directions, 1, force, gradient);
            value += Vectors.dot(excess, force) / 2;
        }
        return value;
    }

    @Override
    public LinearMap at(double[] u) {
        double[] directions = u.clone();
        restore(directions);
        double[] tangent = new double[u.length];
        energy.evaluate(directions, tangent);
        double[] multipliers = normalParts(directions, tangent);
        LinearMap hessian = energy.at(directions);
        return (vector, product) -> {
            double[] normal = normalParts(directions, vector);
            Vectors.copy(vector, tangent);
            addAlong(directions, -1, normal, tangent);
            hessian.apply(tangent, product);
            addAlong(tangent, -1, multipliers, product);
            addAlong(
                    directions, 1, Vectors.sum(normalStiffness(normal), -1, normalParts(directions, product)), product);
        };
    }

    /** R times one number for each node. */
    private double[] normalStiffness(double[] values) {
        double[] result = new double[nodes];
        mesh.stiffness(curvature, Math.abs(dispersion.isotropic()), values, result);
        if (dispersion.quartic() > 0) {
            double[] once = new double[nodes];
            double[] twice = new double[nodes];
            mesh.stiffness(0, 1, values, once);
            mesh.stiffness(0, dispersion.quartic(), once, twice);
            Vectors.add(result, 1, twice);
        }
        return Vectors.scale(
                result, NORMAL_STIFFENING * NORMAL_STIFFENING * mesh.grid().cellVolume());
    }

    /** None, since the extended energy makes them stable directions. */
    @Override
    public List<double[]> normals(double[] u) {
        return List.of();
    }

    @Override
    public void restore(double[] u) {
        double[] lengths = lengths(u);
        for (int c = 0; c < components; c++) {
            for (int i = 0; i < nodes; i++) {
                u[c * nodes + i] /= lengths[i];
            }
        }
    }

    @Override
    public boolean curvatureInHessian() {
        return true;
    }

    @Override
    public boolean leaves(double[] u, double[] direction) {
        return Vectors.norm(normalParts(u, direction)) > Math.sqrt(0.5) * Vectors.norm(direction);
    }

    /** The density's preconditioner at a point, stiffened along the normals as the Hessian is. */
    public Metric preconditioner(double[] u) {
        return new Stiffened(prior.at(u), u.clone());
    }

    private double[] lengths(double[] u) {
        double[] lengths = normalParts(u, u);
        Arrays.setAll(lengths, i -> Math.sqrt(lengths[i]));
        return lengths;
    }

    /** The product of two fields at each node. */
    private double[] normalParts(double[] directions, double[] vector) {
        double[] parts = new double[nodes];
        for (int c = 0; c < components; c++) {
            Columns.addProduct(parts, 0, 1, directions, vector, c * nodes, c * nodes, nodes);
        }
        return parts;
    }

    private void addAlong(double[] directions, double factor, double[] sizes, double[] target) {
        for (int c = 0; c < components; c++) {
            Columns.addProduct(target, c * nodes, factor, directions, sizes, c * nodes, 0, nodes);
        }
    }

    /** The metric with the factor S L, where S stretches the normals. */
    private final class Stiffened implements SmoothingMetric {
        private final Metric metric;
        private final double[] directions;

        Stiffened(Metric metric, double[] directions) {
            this.metric = metric;
            this.directions = directions;
        }

        private double[] stretch(double[] vector, double factor) {
            addAlong(directions, factor - 1, normalParts(directions, vector), vector);
            return vector;
        }

        @Override
        public void whitenGradient(double[] gradient, double[] whitened) {
            metric.whitenGradient(stretch(gradient.clone(), 1 / NORMAL_STIFFENING), whitened);
        }

        @Override
        public void unwhitenGradient(double[] whitened, double[] gradient) {
            metric.unwhitenGradient(whitened, gradient);
            stretch(gradient, NORMAL_STIFFENING);
        }

        @Override
        public void whitenStep(double[] step, double[] whitened) {
            metric.whitenStep(stretch(step.clone(), NORMAL_STIFFENING), whitened);
        }

        @Override
        public void unwhitenStep(double[] whitened, double[] step) {
            metric.unwhitenStep(whitened, step);
            stretch(step, 1 / NORMAL_STIFFENING);
        }

        @Override
        public void smooth(double[] whitened) {
            if (metric instanceof SmoothingMetric smoothing) {
                smoothing.smooth(whitened);
            }
        }
    }
}
