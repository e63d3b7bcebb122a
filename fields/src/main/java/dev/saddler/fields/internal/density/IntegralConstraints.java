package dev.saddler.fields.internal.density;

import dev.saddler.Constraints;
import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.fields.internal.energy.MassConstraint;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fixed means of some components, and a fixed norm ∫ Σ u². Means are held only on meshes whose weights are all 1. */
public final class IntegralConstraints implements Constraints {
    private final double[] means;
    private final double norm;
    private final int nodes;

    /** Each node's volume; empty without a norm. */
    private final double[] volumes;

    /** Takes the mean of each component and the norm, each of which is NaN if it is free. */
    public IntegralConstraints(Mesh mesh, double[] means, double norm) {
        this.means = means;
        this.norm = norm;
        nodes = mesh.nodes();
        volumes = Double.isNaN(norm)
                ? new double[0]
                : Vectors.scale(mesh.weights(), mesh.grid().cellVolume());
    }

    /** The part of the norm that the means take. The norm must exceed it. */
    public double leastNorm() {
        return Arrays.stream(volumes).sum()
                * Arrays.stream(means)
                        .filter(Double::isFinite)
                        .map(mean -> mean * mean)
                        .sum();
    }

    @Override
    public List<double[]> normals(double[] u) {
        List<double[]> normals = new ArrayList<>();
        for (int c = 0; c < means.length; c++) {
            if (!Double.isNaN(means[c])) {
                double[] normal = new double[u.length];
                Arrays.fill(normal, c * nodes, (c + 1) * nodes, 1);
                normals.add(normal);
            }
        }
        if (!linear()) {
            normals.add(weighted(variation(u)));
        }
        return normals;
    }

    /** Shifts each conserved component to its mean, and then scales all that the means leave free. */
    @Override
    public void restore(double[] u) {
        for (int c = 0; c < means.length; c++) {
            if (!Double.isNaN(means[c])) {
                double[] component = Arrays.copyOfRange(u, c * nodes, (c + 1) * nodes);
                new MassConstraint(means[c]).restore(component);
                System.arraycopy(component, 0, u, c * nodes, nodes);
            }
        }
        if (!linear()) {
            double[] variation = variation(u);
            Vectors.add(
                    u, Math.sqrt((norm - leastNorm()) / Vectors.dot(variation, weighted(variation))) - 1, variation);
        }
    }

    @Override
    public boolean linear() {
        return Double.isNaN(norm);
    }

    @Override
    public boolean curvatureInHessian() {
        return true;
    }

    /** The Hessian of the Lagrangian F − μ/2 ∫ Σ u², with the multiplier μ that leaves the least gradient. */
    public Hessian lagrangian(DiscreteEnergy energy) {
        if (linear()) {
            return energy;
        }
        return u -> {
            double[] gradient = new double[u.length];
            energy.evaluate(u, gradient);
            double[] normal = weighted(variation(u));
            double multiplier = Vectors.dot(gradient, normal) / Vectors.dot(normal, normal);
            LinearMap hessian = energy.at(u);
            return (vector, product) -> {
                hessian.apply(vector, product);
                for (int c = 0; c < means.length; c++) {
                    Columns.addProduct(product, c * nodes, -multiplier, volumes, vector, 0, c * nodes, nodes);
                }
            };
        };
    }

    /** The field less the conserved means. */
    private double[] variation(double[] u) {
        double[] variation = u.clone();
        for (int c = 0; c < means.length; c++) {
            for (int i = c * nodes; i < (c + 1) * nodes && !Double.isNaN(means[c]); i++) {
                variation[i] -= means[c];
            }
        }
        return variation;
    }

    private double[] weighted(double[] u) {
        double[] weighted = new double[u.length];
        for (int c = 0; c < means.length; c++) {
            Columns.addProduct(weighted, c * nodes, 1, volumes, u, 0, c * nodes, nodes);
        }
        return weighted;
    }
}
