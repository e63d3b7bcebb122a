package dev.saddler.fields.internal;

import static dev.saddler.fields.internal.DenseGrid.assertClose;
import static dev.saddler.fields.internal.DenseGrid.identity;
import static dev.saddler.fields.internal.DenseGrid.matrix;
import static dev.saddler.fields.internal.DenseGrid.negativeLaplacian;
import static dev.saddler.fields.internal.DenseGrid.product;
import static dev.saddler.fields.internal.DenseGrid.scaled;
import static dev.saddler.fields.internal.DenseGrid.transpose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.Scheme;
import dev.saddler.fields.internal.operator.Stencil;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stencil and the transforms against dense matrices and closed forms. */
class OperatorsTest {
    @Property(tries = 40, seed = "1")
    void theStencilIsTheDenseLaplacian(@ForAll Boundary boundary, @ForAll long seed) {
        Grid grid = DenseGrid.random(boundary, new SplittableRandom(seed));
        assertClose(matrix(grid, new Stencil(grid, 0.3)::apply), scaled(0.3, negativeLaplacian(grid)));
    }

    @Property(tries = 40, seed = "2")
    void theTransformIsOrthogonalAndDiagonalisesTheLaplacian(@ForAll Boundary boundary, @ForAll long seed) {
        Grid grid = DenseGrid.random(boundary, new SplittableRandom(seed));
        var transform = new Transform(grid, Scheme.FD);
        DMatrixRMaj forward = matrix(grid, transform::forward);
        assertClose(product(transpose(forward), forward), identity(grid));
        assertClose(matrix(grid, transform::inverse), transpose(forward));
        double[] symbol = transform.symbol(k2 -> k2);
        assertClose(matrix(grid, (in, out) -> transform.apply(symbol, in, out)), negativeLaplacian(grid));
    }

    /** The last axis is longer than one block of lines, and leaves a remainder. */
    @ParameterizedTest
    @EnumSource
    void theSpectralSchemeHasTheExactEigenvalues(Boundary boundary) {
        Grid grid = Grid.of(boundary, 9, 43).withSize(2, 3);
        double kx = 2 * Math.PI * 3 / 2;
        double ky = 2 * Math.PI * 7 / 3;
        double phase = switch (boundary) {
            case PERIODIC -> 0.4;
            case NEUMANN -> Math.PI / 2;
            case DIRICHLET -> 0;
        };
        double[] wave = grid.sample(r -> Math.sin(kx * r[0] + phase) * Math.sin(ky * r[1] + phase));
        var transform = new Transform(grid, Scheme.SPECTRAL);
        double[] result = wave.clone();
        transform.apply(transform.symbol(k2 -> k2 / (kx * kx + ky * ky)), result, result);
        assertThat(result).containsExactly(wave, within(1e-12));
    }

    @Property(tries = 40, seed = "3")
    void theDerivativeOfAPlaneWaveIsExact(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Grid grid = DenseGrid.random(Boundary.PERIODIC, random);
        double[] k = new double[grid.rank()];
        Arrays.setAll(k, axis -> 2 * Math.PI * random.nextInt((grid.points(axis) + 1) / 2) / grid.size(axis));
        double[] wave = grid.sample(r -> Math.sin(Vectors.dot(k, r) + 1));
        int axis = random.nextInt(grid.rank());
        assertThat(new Transform(grid, Scheme.FD).derivative(axis, wave))
                .containsExactly(grid.sample(r -> k[axis] * Math.cos(Vectors.dot(k, r) + 1)), within(1e-10));
    }
}
