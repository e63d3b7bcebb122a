package dev.saddler.internal.spectrum;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.MeasuredProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Hessian on the span of some {@link MeasuredProduct}s, by weighted least squares, with a bound on the error of its
 * curvature along any vector. With the products' directions as the columns of D, in an orthonormal basis V, their images
 * as those of Y, and the inverse variances W,
 *
 * <pre>H V ≈ Y W Dᵀ (D W Dᵀ)⁻¹</pre>
 *
 * so a product that is measured again outweighs a noisier one. A product that disagrees with the others, through
 * uᵀ(H v) ≠ vᵀ(H u), has its variance raised to match.
 */
final class FittedHessian {
    /** A bound on a truncation error counts as this many standard deviations. */
    private static final double BIAS_DEVIATIONS = 3;

    /** The root mean square asymmetry, in standard deviations, that counts as disagreement, and as a wrong answer. */
    private static final double DISAGREEMENT = 2;

    private static final double WRONG = 30;

    private final List<MeasuredProduct> products;
    private final List<double[]> basis;
    private final double curvature;
    private final double[] inflation;

    /** For each basis vector, the coefficient of each product in its image. */
    private final List<double[]> influence = new ArrayList<>();

    private final double[][] matrix;

    /**
     * Fits the products.
     *
     * @param basis orthonormal, with the span of their directions
     * @param stepNorms the norm of each direction in the problem's coordinates
     * @param curvature the Hessian's typical size
     */
    FittedHessian(List<MeasuredProduct> products, List<double[]> basis, double[] stepNorms, double curvature) {
        this.products = products;
        this.basis = basis;
        this.curvature = curvature;
        int count = products.size();
        int size = basis.size();
        double[][] directions =
                products.stream().map(p -> Vectors.dots(p.direction(), basis)).toArray(double[][]::new);
        double[][] images =
                products.stream().map(p -> Vectors.dots(p.image(), basis)).toArray(double[][]::new);
        inflation = inflation(directions, images, stepNorms);
        // Signs are in doubt along soft directions, whose steps are the longest, so the weights suit those.
        double longest = Arrays.stream(stepNorms).max().orElse(1);
        double[] weights = new double[count];
        Arrays.setAll(weights, j -> Math.pow(inflation[j] * deviation(j, longest), -2));
        double largest = Arrays.stream(weights).max().orElse(1);
        double[][] normal = new double[size][size];
        for (int j = 0; j < count; j++) {
            // The floor keeps the normal equations well conditioned.
            weights[j] = Double.isFinite(largest) ? Math.max(weights[j] / largest, 1e-8) : 1;
            for (int a = 0; a < size; a++) {
                Vectors.add(normal[a], weights[j] * directions[j][a], directions[j]);
            }
        }
        Eigensystem solver = Eigensystem.of(normal, size);
        basis.forEach(vector -> influence.add(new double[count]));
        double[][] sum = new double[size][size];
        for (int j = 0; j < count; j++) {
            double[] parts = solver.components(directions[j]);
            Arrays.setAll(parts, i -> parts[i] / solver.value(i));
            double[] shares = Vectors.scale(solver.combine(parts), weights[j]);
            for (int a = 0; a < size; a++) {
                influence.get(a)[j] = shares[a];
                Vectors.add(sum[a], shares[a] / 2, images[j]);
                Vectors.add(sum[a], images[j][a] / 2, shares);
            }
        }
        matrix = sum;
    }

    private double deviation(int product, double stepNorm) {
        MeasuredProduct p = products.get(product);
        return Math.hypot(p.deviation(stepNorm), p.bias(curvature) / BIAS_DEVIATIONS);
    }

    /** Raises the error of the product that disagrees most with the others, until none does. */
    private double[] inflation(double[][] directions, double[][] images, double[] stepNorms) {
        int count = directions.length;
        double[][] asymmetry = new double[count][count];
        double[][] deviations = new double[count][count];
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                asymmetry[j][i] = Vectors.dot(directions[i], images[j]) - Vectors.dot(directions[j], images[i]);
                deviations[j][i] = deviation(j, stepNorms[i]);
            }
        }
        double[] factors = new double[count];
        Arrays.fill(factors, 1);
        for (int round = 0; round < 4 * count && count > 1; round++) {
            double[] misfit = new double[count];
            for (int j = 0; j < count; j++) {
                for (int i = 0; i < count; i++) {
                    double variance =
                            Math.pow(factors[j] * deviations[j][i], 2) + Math.pow(factors[i] * deviations[i][j], 2);
                    misfit[j] += asymmetry[j][i] * asymmetry[j][i] / variance / (count - 1);
                }
            }
            double worst = Math.sqrt(Arrays.stream(misfit).max().orElseThrow());
            if (!(worst > DISAGREEMENT)) {
                break;
            }
            Arrays.setAll(
                    factors,
                    j -> factors[j] * (Math.sqrt(misfit[j]) < 0.9 * worst ? 1 : worst > WRONG ? WRONG * worst : worst));
        }
        return factors;
    }

    /** The factor by which disagreement with the others has raised a product's error. */
    double inflation(int product) {
        return inflation[product];
    }

    /** The symmetric matrix VᵀH V. */
    double[][] matrix() {
        return matrix;
    }

    /** The local vector V c. */
    double[] vector(double[] coordinates) {
        double[] vector = new double[basis.get(0).length];
        Vectors.addAll(vector, 1, coordinates, basis);
        return vector;
    }

    /** The part of H V c outside the span. */
    double[] residual(double[] coordinates) {
        double[] residual = new double[basis.get(0).length];
        Vectors.addAll(
                residual,
                1,
                shares(coordinates),
                products.stream().map(MeasuredProduct::image).toList());
        Vectors.project(residual, basis);
        return residual;
    }

    /** H V c, with the symmetric matrix within the span. */
    double[] image(double[] coordinates) {
        return Vectors.sum(residual(coordinates), 1, vector(Vectors.dots(coordinates, Arrays.asList(matrix))));
    }

    /** The coefficient of each product in the image of V c. */
    private double[] shares(double[] coordinates) {
        double[] shares = new double[products.size()];
        Vectors.addAll(shares, 1, coordinates, influence);
        return shares;
    }

    /** The standard deviation, through noise, of the image of a unit vector V c along a step of this norm. */
    double deviation(double[] coordinates, double stepNorm) {
        double[] shares = shares(coordinates);
        double independent = 0;
        double common = 0;
        for (int j = 0; j < shares.length; j++) {
            double part = shares[j] * inflation[j] * products.get(j).deviation(stepNorm);
            // Half of a forward difference's variance is that of the gradient at the point, which they all share.
            independent += part * part * (products.get(j).central() ? 1 : 0.5);
            common += products.get(j).central() ? 0 : part * Math.sqrt(0.5);
        }
        return Math.sqrt(independent + common * common);
    }

    /** A bound on the truncation error of the curvature along a unit vector V c. Those of forward differences have random signs. */
    double bias(double[] coordinates) {
        double[] shares = shares(coordinates);
        double[] vector = vector(coordinates);
        double squares = 0;
        double systematic = 0;
        for (int j = 0; j < shares.length; j++) {
            MeasuredProduct product = products.get(j);
            double part = shares[j] * inflation[j] * product.bias(curvature);
            squares += part * part;
            systematic += product.central() ? Math.abs(part * Vectors.dot(vector, product.direction())) : 0;
        }
        return Math.max(Math.sqrt(squares), systematic);
    }
}
