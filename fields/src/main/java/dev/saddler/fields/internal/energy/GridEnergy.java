package dev.saddler.fields.internal.energy;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.formula.Pointwise;
import dev.saddler.internal.parallel.ParallelLoops;

/**
 * The discrete free energy F = w Σᵢ (½ φᵢ (Sφ)ᵢ + f(φᵢ)), with the cell volume w, the stiffness operator S and the bulk
 * energy f. Its gradient is w (Sφ + f′(φ)), and its Hessian w (S + diag f″(φ)).
 */
public record GridEnergy(LinearMap stiffness, Pointwise bulk, double volume, int points) implements Energy, Hessian {
    private static final ThreadLocal<double[]> SLOPES = ThreadLocal.withInitial(() -> new double[ParallelLoops.PIECE]);

    @Override
    public double evaluate(double[] phi, double[] gradient) {
        Shapes.requireFilled(phi, points);
        stiffness.apply(phi, gradient);
        return volume
                * ParallelLoops.sum(points, (from, to) -> {
                    double[] slopes = SLOPES.get();
                    System.arraycopy(phi, from, slopes, 0, to - from);
                    double bulkTerm = bulk.valuesAndSlopes(slopes, 0, to - from, slopes);
                    double stiffnessTerm = 0;
                    for (int i = from; i < to; i++) {
                        stiffnessTerm += phi[i] * gradient[i];
                        gradient[i] = volume * (gradient[i] + slopes[i - from]);
                    }
                    return bulkTerm + stiffnessTerm / 2;
                });
    }

    @Override
    public LinearMap at(double[] phi) {
        double[] curvatures = new double[points];
        ParallelLoops.each(points, (from, to) -> bulk.curvatures(phi, from, to, curvatures));
        return (vector, product) -> {
            stiffness.apply(vector, product);
            ParallelLoops.each(points, (from, to) -> {
                for (int i = from; i < to; i++) {
                    product[i] = volume * (product[i] + curvatures[i] * vector[i]);
                }
            });
        };
    }
}
