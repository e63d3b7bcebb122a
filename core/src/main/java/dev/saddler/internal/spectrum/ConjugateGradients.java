package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;

/**
 * Conjugate gradients on H y = b (Nocedal and Wright, <i>Numerical Optimization</i>, 2nd ed., chapter 5), as a test of
 * positive definiteness. While all curvatures met are positive, the
 * residual polynomial is at least 1 on λ ≤ 0, so no combination of residuals can be smaller than the part of b along
 * eigenvectors with λ ≤ 0. A small residual thus bounds that part, which for a random b is unlikely to be small.
 */
final class ConjugateGradients {
    /** How an iteration ended. */
    enum End {
        SOLVED,
        /** A direction of negative or nearly zero curvature was found. */
        SOFT,
        UNFINISHED
    }

    private final LinearMap map;
    private double[] found = new double[0];
    private double largest;

    /** {@code largest} is the largest curvature that is known so far. */
    ConjugateGradients(LinearMap map, double largest) {
        this.map = map;
        this.largest = largest;
    }

    /** The solution, or after {@link End#SOFT} the soft direction. */
    double[] found() {
        return found;
    }

    double largestCurvature() {
        return largest;
    }

    /**
     * Iterates until the least residual is below {@code reduction} times ‖b‖, overwriting {@code b}.
     *
     * @param softness the share of the largest curvature below which a direction is reported
     */
    End solve(double[] b, double reduction, double softness, int maxProducts) {
        double[] residual = b;
        double[] solution = new double[b.length];
        double[] direction = b.clone();
        double[] image = new double[b.length];
        found = solution;
        double square = Vectors.dot(b, b);
        double goal = reduction * reduction * square;
        // The residuals are orthogonal, so their best combination has 1/‖r‖² = Σ 1/‖rⱼ‖².
        double inverseLeast = 1 / square;
        double solutionCurvature = 0;
        for (int products = 0; inverseLeast * goal < 1 && square > 0; products++) {
            if (products == maxProducts) {
                return End.UNFINISHED;
            }
            map.apply(direction, image);
            double curvature = Vectors.dot(direction, image);
            double length = Vectors.dot(direction, direction);
            if (!Double.isFinite(curvature)) {
                throw new NotFiniteException();
            }
            largest = Math.max(largest, Math.sqrt(Vectors.dot(image, image) / length));
            if (curvature <= softness * largest * length) {
                found = direction;
                return End.SOFT;
            }
            double step = square / curvature;
            Vectors.add(solution, step, direction);
            solutionCurvature += step * square;
            if (solutionCurvature <= softness * largest * Vectors.dot(solution, solution)) {
                return End.SOFT;
            }
            Vectors.add(residual, -step, image);
            double previous = square;
            square = Vectors.dot(residual, residual);
            inverseLeast += 1 / square;
            Vectors.add(Vectors.scale(direction, square / previous), 1, residual);
        }
        return End.SOLVED;
    }
}
