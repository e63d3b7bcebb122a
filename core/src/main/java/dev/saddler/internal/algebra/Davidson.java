package dev.saddler.internal.algebra;

import dev.saddler.LinearMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Davidson's method (J. Comput. Phys. 17, 87, 1975): improves the lowest Ritz pairs (θ, u) of a subspace by adding their
 * preconditioned residuals K (H u − θ u). A restart keeps the previous Ritz vector beside the current ones, as LOBPCG does:
 * the GD+k of Stathopoulos, SIAM J. Sci. Comput. 29, 481 (2007).
 */
public final class Davidson {
    /** Ritz vectors kept beyond the wanted ones at a restart, so that close eigenvalues do not slow it down. */
    private static final int SPARE = 2;

    private final Subspace subspace;
    private final double[] residual;
    private final double[] correction;
    private final @Nullable LinearMap preconditioner;

    /** Says when a Ritz pair is good enough. */
    @FunctionalInterface
    public interface Goal {
        /** With a preconditioner K, {@code residual} is √(rᵀK r). */
        boolean met(double value, double residual);
    }

    public Davidson(Subspace subspace, @Nullable LinearMap preconditioner) {
        this.subspace = subspace;
        this.preconditioner = preconditioner;
        residual = new double[subspace.dimension()];
        correction = preconditioner == null ? residual : new double[subspace.dimension()];
    }

    /** Works on the {@code count} lowest pairs in turn, and returns whether all met the goal within the products. */
    public boolean refine(int count, Goal goal, int maxProducts) {
        int products = 0;
        int confirmed = 0;
        double[] previous = new double[0];
        // Work on one pair can uncover a lower one, so the end is a round of all pairs with no work in it.
        for (int i = 0; confirmed < Math.min(count, subspace.size()) && !subspace.complete(); ) {
            Eigensystem ritz = subspace.eigensystem();
            if (goal.met(ritz.value(i), correct(ritz.vector(i)))) {
                confirmed++;
                i = (i + 1) % Math.min(count, subspace.size());
                continue;
            }
            if (products >= maxProducts) {
                return false;
            }
            if (subspace.needsRestart(count)) {
                List<double[]> keep = subspace.lowest(count + SPARE);
                keep.add(previous);
                subspace.compress(keep);
            }
            previous = subspace.eigensystem().vector(i);
            if (!subspace.add(correction)) {
                return false;
            }
            products++;
            confirmed = 0;
        }
        return true;
    }

    private double correct(double[] coordinates) {
        double norm = subspace.residual(coordinates, residual);
        if (preconditioner == null) {
            return norm;
        }
        preconditioner.apply(residual, correction);
        return Math.sqrt(Math.abs(Vectors.dot(residual, correction)));
    }
}
