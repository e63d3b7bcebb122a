package dev.saddler.internal.algebra;

import dev.saddler.LinearMap;

/**
 * Solves A x = b for a symmetric A of any inertia, by MINRES: xₖ minimises ‖b − A x‖ over the Krylov space of b. The Lanczos
 * matrix is factored by Givens rotations as it grows, so only a few vectors are stored.
 *
 * <p>Paige and Saunders, SIAM J. Numer. Anal. 12, 617 (1975).
 */
public final class MinimalResidual {
    private MinimalResidual() {}

    /**
     * The iterate at which the residual is below {@code reduction} times ‖b‖, or that after {@code maxProducts}.
     *
     * @throws NotFiniteException if a product is not finite
     */
    public static double[] solve(LinearMap map, double[] b, double reduction, int maxProducts) {
        int n = b.length;
        double[] x = new double[n];
        double norm = Vectors.norm(b);
        double[] next = b.clone();
        double[] previous = new double[n];
        double[] direction = new double[n];
        double[] olderDirection = new double[n];
        double beta = norm;
        double residual = norm;
        double cos = 1;
        double sin = 0;
        double olderCos = 1;
        double olderSin = 0;
        for (int products = 0; products < maxProducts && Math.abs(residual) > reduction * norm; products++) {
            double[] vector = Vectors.scale(next, 1 / beta);
            next = new double[n];
            map.apply(vector, next);
            Vectors.add(next, -beta, previous);
            double alpha = Vectors.dot(vector, next);
            Vectors.add(next, -alpha, vector);
            double nextBeta = Vectors.norm(next);
            if (!Double.isFinite(nextBeta)) {
                throw new NotFiniteException();
            }
            // The new column (β, α, β′) of the Lanczos matrix, after the last two rotations and then its own.
            double above = sin * alpha + olderCos * cos * beta;
            double farAbove = olderSin * beta;
            double unrotated = cos * alpha - olderCos * sin * beta;
            double diagonal = Math.hypot(unrotated, nextBeta);
            if (diagonal == 0) {
                break;
            }
            olderCos = cos;
            olderSin = sin;
            cos = unrotated / diagonal;
            sin = nextBeta / diagonal;
            double[] newest = Vectors.sum(vector, -above, direction);
            Vectors.add(newest, -farAbove, olderDirection);
            olderDirection = direction;
            direction = Vectors.scale(newest, 1 / diagonal);
            Vectors.add(x, cos * residual, direction);
            residual *= -sin;
            previous = vector;
            beta = nextBeta;
        }
        return x;
    }
}
