package dev.saddler.fields.internal;

import static dev.saddler.fields.internal.DenseGrid.assertClose;
import static dev.saddler.fields.internal.DenseGrid.combination;
import static dev.saddler.fields.internal.DenseGrid.identity;
import static dev.saddler.fields.internal.DenseGrid.matrix;
import static dev.saddler.fields.internal.DenseGrid.negativeLaplacian;
import static dev.saddler.fields.internal.DenseGrid.product;
import static dev.saddler.fields.internal.DenseGrid.scaled;
import static dev.saddler.fields.internal.DenseGrid.transpose;

import dev.saddler.Metric;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.Scheme;
import dev.saddler.fields.internal.energy.SemiImplicitFlow;
import dev.saddler.fields.internal.metric.SpectralMetric;
import dev.saddler.fields.internal.metric.StiffnessPrior;
import dev.saddler.fields.internal.metric.UniformMetric;
import dev.saddler.fields.internal.operator.Transform;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;

/** The metrics, the preconditioner and the semi-implicit step against dense matrices. */
class GridMetricsTest {
    /** Checks that the four maps are L, Lᵀ and their inverses, with L Lᵀ as expected. */
    private static void assertFactors(Grid grid, Metric metric, DMatrixRMaj expected) {
        DMatrixRMaj factor = matrix(grid, metric::unwhitenGradient);
        assertClose(product(factor, transpose(factor)), expected);
        assertClose(matrix(grid, metric::whitenStep), transpose(factor));
        assertClose(product(matrix(grid, metric::whitenGradient), factor), identity(grid));
        assertClose(product(matrix(grid, metric::unwhitenStep), transpose(factor)), identity(grid));
    }

    @Property(tries = 20, seed = "1")
    void metricsFactorTheirMatrices(@ForAll Boundary boundary, @ForAll long seed) {
        Grid grid = DenseGrid.random(boundary, new SplittableRandom(seed));
        assertFactors(
                grid,
                new SpectralMetric(new Transform(grid, Scheme.FD), k2 -> 2 + 0.1 * k2),
                combination(2, identity(grid), 0.1, negativeLaplacian(grid)));
        assertFactors(grid, new UniformMetric(0.5), scaled(0.25, identity(grid)));
    }

    @Property(tries = 20, seed = "2")
    void thePriorIsTheHessianWithAConstantBulkCurvature(@ForAll Boundary boundary, @ForAll long seed) {
        Grid grid = DenseGrid.random(boundary, new SplittableRandom(seed));
        var prior = new StiffnessPrior(grid, new Transform(grid, Scheme.FD), GinzburgLandau.allenCahn(0.1), 1);
        double volume = grid.cellVolume();
        // |f″| = |3φ² − 1| is 1, 2 and 11. Each constant is the power of two from 1.25 to 2.5 times that.
        for (double[] row : new double[][] {{0, 2}, {1, 4}, {2, 16}}) {
            assertFactors(
                    grid,
                    prior.at(grid.sample(r -> row[0])),
                    combination(volume * row[1], identity(grid), volume * 0.01, negativeLaplacian(grid)));
        }
    }

    @Property(tries = 20, seed = "3")
    void theSemiImplicitStepSolvesItsLinearSystem(@ForAll Boundary boundary, @ForAll long seed) {
        Grid grid = DenseGrid.random(boundary, new SplittableRandom(seed));
        var transform = new Transform(grid, Scheme.FD);
        double volume = grid.cellVolume();
        DMatrixRMaj a = negativeLaplacian(grid);
        var plain = new SemiImplicitFlow(transform, GinzburgLandau.allenCahn(0.1), volume);
        var conserved = new SemiImplicitFlow(transform, GinzburgLandau.cahnHilliard(0.1, 0), volume);
        for (double dt : new double[] {0.01, 0.2}) {
            assertClose(
                    product(
                            combination(1, identity(grid), dt * 0.01, a),
                            matrix(grid, (in, out) -> plain.step(in, dt, out))),
                    scaled(dt / volume, identity(grid)));
            assertClose(
                    product(
                            combination(1, identity(grid), dt, combination(0.01, product(a, a), 2, a)),
                            matrix(grid, (in, out) -> conserved.step(in, dt, out))),
                    scaled(dt / volume, a));
        }
    }
}
