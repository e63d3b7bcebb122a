package dev.saddler.fields.internal.density;

import dev.saddler.LinearMap;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/** A local energy plus Σ S/2 ∫ (u − mean) (−Δ)⁻¹ (u − mean) over the components, each with its own strength S. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record NonlocalEnergy(
        DiscreteEnergy local, LinearMap inverseLaplacian, double[] strengths, Mesh mesh, double[] weights)
        implements DiscreteEnergy {
    @Override
    public double evaluate(double[] u, double[] gradient) {
        return local.evaluate(u, gradient) + addForces(u, gradient);
    }

    @Override
    public LinearMap at(double[] u) {
        LinearMap hessian = local.at(u);
        return (vector, product) -> {
            hessian.apply(vector, product);
            addForces(vector, product);
        };
    }

    /** Adds the gradient of the non-local term, which is linear, and returns the term. */
    private double addForces(double[] u, double[] out) {
        int nodes = mesh.nodes();
        double total = Arrays.stream(weights).sum();
        double energy = 0;
        for (int c = 0; c < strengths.length; c++) {
            if (strengths[c] != 0) {
                double[] charge = Arrays.copyOfRange(u, c * nodes, (c + 1) * nodes);
                double mean = Vectors.dot(charge, weights) / total;
                Arrays.setAll(charge, i -> charge[i] - mean);
                double[] potential = new double[nodes];
                inverseLaplacian.apply(charge, potential);
                double factor = strengths[c] * mesh.grid().cellVolume();
                energy += factor / 2 * Vectors.dot(charge, potential);
                Vectors.add(potential, -Arrays.stream(potential).sum() / total, weights);
                Columns.add(out, c * nodes, factor, potential, 0, nodes);
            }
        }
        return energy;
    }
}
