package dev.saddler.atoms.internal.prior;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.CurvedMetric;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Assembles a positive definite model Hessian on the free coordinates from springs and rank-one terms, and factors it.
 * Its arrays are reused at each step of a search.
 */
final class PriorAssembler {
    /**
     * Up to this many moving atoms the factor is exact, and costs about as much as a few gradients. Above, it is
     * incomplete.
     */
    private static final int EXACT_ATOMS = 64;

    private final FreeCoordinates free;

    /** Each atom's block row, or −1 if it is frozen. */
    private final int[] rowOf;

    /** Each variable's index among the three coordinates of all block rows. */
    private final int[] places;

    private final int rows;
    private final BlockMatrix matrix;
    private final double[] pair = new double[3];

    PriorAssembler(FreeCoordinates free) {
        this.free = free;
        rowOf = new int[free.total() / 3];
        Arrays.fill(rowOf, -1);
        places = new int[free.count()];
        int count = 0;
        for (int variable = 0; variable < places.length; variable++) {
            int atom = free.coordinate(variable) / 3;
            if (rowOf[atom] < 0) {
                rowOf[atom] = count++;
            }
            places[variable] = 3 * rowOf[atom] + free.coordinate(variable) % 3;
        }
        rows = count;
        matrix = new BlockMatrix(rows, rows <= EXACT_ATOMS);
    }

    /** Sets the matrix to shift · I, which keeps it positive definite along the rigid motions. */
    void reset(double shift) {
        matrix.clear();
        for (int row = 0; row < rows; row++) {
            matrix.add(row, row, 0, pair, 0, pair, 0, shift);
        }
    }

    boolean moves(int atom) {
        return rowOf[atom] >= 0;
    }

    /**
     * Adds a spring between atom {@code i} and its n-th partner j. With the pair's unit vector u, the block K = along ·
     * uuᵀ + isotropic · I is added at (i, i) and (j, j), and subtracted at (i, j).
     */
    void addSpring(int i, PairBatch batch, int n, double along, double isotropic) {
        int a = rowOf[i];
        int b = rowOf[batch.atom(n)];
        if (a == b) {
            return;
        }
        batch.vector(i, n, pair, 0);
        double weight = along / batch.squares[n];
        if (a >= 0) {
            matrix.add(a, a, weight, pair, 0, pair, 0, isotropic);
        }
        if (b >= 0) {
            matrix.add(b, b, weight, pair, 0, pair, 0, isotropic);
        }
        if (a >= 0 && b >= 0) {
            matrix.add(Math.max(a, b), Math.min(a, b), -weight, pair, 0, pair, 0, -isotropic);
        }
    }

    /** Adds w wᵀ, where w has three numbers for each of the atoms. */
    void addCoordinate(int[] atoms, double[] w) {
        for (int p = 0; p < atoms.length; p++) {
            for (int q = 0; q < atoms.length; q++) {
                if (rowOf[atoms[q]] >= 0 && rowOf[atoms[q]] <= rowOf[atoms[p]]) {
                    matrix.add(rowOf[atoms[p]], rowOf[atoms[q]], 1, w, 3 * p, w, 3 * q, 0);
                }
            }
        }
    }

    /**
     * Factors the matrix as a metric, which serves one thread at a time and stays valid after a {@link #reset}.
     *
     * @param point the variables at which the matrix was assembled
     * @param overlap see {@link CurvedMetric#overlap}
     */
    Metric factor(double[] point, Function<double[], LinearMap> overlap) {
        if (places.length < 3 * rows) {
            decoupleFrozen();
        }
        var factor = new BlockCholesky(matrix);
        var metric = new Factored(factor, places, new double[3 * rows], overlap);
        return rows <= EXACT_ATOMS
                ? metric
                : new Factored(factor, places, new double[3 * rows], x -> corrected(metric, point, x));
    }

    /**
     * The overlap at x plus L Lᵀ − A, the error of the incomplete factor. At x = point it is then exactly L Lᵀ, so a
     * zero step transports every vector to itself.
     */
    private static LinearMap corrected(CurvedMetric metric, double[] point, double[] x) {
        LinearMap there = metric.overlap(x);
        LinearMap here = metric.overlap(point);
        double[] part = new double[point.length];
        return (step, force) -> {
            metric.whitenStep(step, part);
            metric.unwhitenGradient(part, force);
            there.apply(step, part);
            Vectors.add(force, 1, part);
            here.apply(step, part);
            Vectors.add(force, -1, part);
        };
    }

    /** Gives each frozen coordinate of a partly free atom a row and column of the identity. */
    private void decoupleFrozen() {
        boolean[] moves = new boolean[3 * rows];
        for (int variable = 0; variable < free.count(); variable++) {
            moves[places[variable]] = true;
        }
        for (int row = 0; row < rows; row++) {
            for (int e = 0; e < 9; e++) {
                if (!moves[3 * row + e / 3] || !moves[3 * row + e % 3]) {
                    matrix.diagonal[9 * row + e] = e % 4 == 0 ? 1 : 0;
                }
                for (int n = 0; n < matrix.counts[row]; n++) {
                    if (!moves[3 * row + e / 3] || !moves[3 * matrix.columns[row][n] + e % 3]) {
                        matrix.blocks[row][9 * n + e] = 0;
                    }
                }
            }
        }
    }

    /**
     * The metric L Lᵀ. Variables are copied into {@code padded}, which also has the frozen coordinates of moving atoms.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Factored(
            BlockCholesky factor, int[] places, double[] padded, Function<double[], LinearMap> overlapAt)
            implements CurvedMetric {

        @Override
        public void whitenGradient(double[] gradient, double[] whitened) {
            apply(factor::solve, gradient, whitened);
        }

        @Override
        public void unwhitenGradient(double[] whitened, double[] gradient) {
            apply(factor::multiply, whitened, gradient);
        }

        @Override
        public void whitenStep(double[] step, double[] whitened) {
            apply(factor::multiplyTransposed, step, whitened);
        }

        @Override
        public void unwhitenStep(double[] whitened, double[] step) {
            apply(factor::solveTransposed, whitened, step);
        }

        @Override
        public LinearMap overlap(double[] x) {
            return overlapAt.apply(x);
        }

        private void apply(Consumer<double[]> inPlace, double[] in, double[] out) {
            for (int i = 0; i < places.length; i++) {
                padded[places[i]] = in[i];
            }
            inPlace.accept(padded);
            for (int i = 0; i < places.length; i++) {
                out[i] = padded[places[i]];
            }
        }
    }
}
