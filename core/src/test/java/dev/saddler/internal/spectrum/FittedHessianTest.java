package dev.saddler.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.MeasuredProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FittedHessianTest {
    private final KnownMatrix matrix = KnownMatrix.indefinite(1, 12);
    private final List<double[]> basis = KnownMatrix.indefinite(2, 12).vectors.subList(0, 6);

    /** A central difference over a unit length, whose image thus has the deviation σ/√2. */
    private static MeasuredProduct product(double[] direction, double[] image, double noise) {
        return new MeasuredProduct(direction, image, new double[image.length], 1, 0, noise);
    }

    private List<MeasuredProduct> exactProducts() {
        return new ArrayList<>(
                basis.stream().map(v -> product(v, matrix.times(v), 1e-3)).toList());
    }

    private static FittedHessian fit(List<MeasuredProduct> products, List<double[]> basis) {
        double[] norms = new double[products.size()];
        Arrays.fill(norms, 1);
        return new FittedHessian(products, basis, norms, 10);
    }

    @Test
    void exactProductsGiveTheHessianOnTheirSpan() {
        FittedHessian fit = fit(exactProducts(), basis);
        double[] coordinates = {1, -2, 0.5, 0, 3, 1};
        assertThat(fit.image(coordinates)).containsExactly(matrix.times(fit.vector(coordinates)), within(1e-10));
    }

    @Test
    void repeatsAreWeightedByTheirInverseVariances() {
        double[] axis = {1, 0};
        FittedHessian fit = fit(
                List.of(product(axis, new double[] {3, 0}, 2), product(axis, new double[] {4, 0}, 1)), List.of(axis));
        assertThat(fit.matrix()[0][0]).isCloseTo((3.0 / 4 + 4) / (1.0 / 4 + 1), within(1e-12));
        assertThat(fit.deviation(new double[] {1}, 1)).isCloseTo(Math.sqrt(0.5 / (1.0 / 4 + 1)), within(1e-12));
    }

    @Test
    void onlyTheProductThatBreaksTheSymmetryIsDistrusted() {
        List<MeasuredProduct> products = exactProducts();
        Vectors.add(products.get(4).image(), 1, Vectors.normal(12, new SplittableRandom(3)));
        FittedHessian fit = fit(products, basis);
        for (int j = 0; j < products.size(); j++) {
            assertThat(fit.inflation(j)).isBetween(j == 4 ? 100.0 : 1.0, j == 4 ? Double.MAX_VALUE : 1.0);
        }
    }
}
