package dev.saddler.fields.internal.energy;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.formula.Pointwise;
import dev.saddler.internal.parallel.ParallelLoops;

/** F = w Σ (½ φ Sφ + f(φ)) over the points, each of volume w, with its exact derivatives. */
public final class GridEnergy implements Energy, Hessian {
    private static final ThreadLocal<double[]> SLOPES = ThreadLocal.withInitial(() -> new double[ParallelLoops.PIECE]);
    private final LinearMap stiffness;
    private final Pointwise bulk;
    private final double volume;
    private final int points;

    public GridEnergy(Grid grid, LinearMap stiffness, Pointwise bulk) {
        this.stiffness = stiffness;
        this.bulk = bulk;
        volume = grid.cellVolume();
        points = grid.points();
    }

    @Override
    public double evaluate(double[] phi, double[] gradient) {
        Shapes.requireFilled(phi, points);
        stiffness.apply(phi, gradient);
        return volume
                * ParallelLoops.sum(points, (from, to) -> {
                    double[] slopes = SLOPES.get();
                    System.arraycopy(phi, from, slopes, 0, to - from);
                    double local = bulk.valuesAndSlopes(slopes, 0, to - from, slopes);
                    double bending = 0;
                    for (int i = from; i < to; i++) {
                        bending += phi[i] * gradient[i];
                        gradient[i] = volume * (gradient[i] + slopes[i - from]);
                    }
                    return local + bending / 2;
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
