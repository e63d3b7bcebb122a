package dev.saddler.atoms.internal.prior;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Arrays;

/**
 * The model Hessian for clusters and metals: a spring between each two nearby atoms, with the block
 *
 * <pre>k (uuᵀ + 0.02 I),   k = exp(−12 (r/r₀ − 1)),</pre>
 *
 * plus 0.01 I overall. Here u is the unit vector of the pair and r₀ its {@link Spacing#contact} distance. The matrix is
 * dimensionless: k = 1 at contact.
 *
 * <p>After the Exp preconditioner of Packwood et al., J. Chem. Phys. 144, 164109 (2016), whose blocks are isotropic and
 * decay more slowly. Here the stiffness lies mainly along the pair.
 */
public final class SpringPrior implements Prior {
    /** Dimensionless: about the rate at which the curvature of a Lennard-Jones or Morse pair falls near its minimum. */
    private static final double DECAY = 12;

    /** The stiffness across a spring, relative to k. Without it, shear modes would have none. */
    private static final double ISOTROPIC = 0.02;

    /** Relative to k at contact. It keeps the matrix positive definite along the rigid motions. */
    private static final double DIAGONAL_SHIFT = 0.01;

    /** The cutoff, in units of the longest contact distance. There k is under a tenth of the diagonal shift. */
    private static final double RANGE = 1.6;

    private final FreeCoordinates free;
    private final Spacing spacing;
    private final NeighbourList neighbours;
    private final PairBatch batch = new PairBatch();
    private final PriorAssembler assembler;
    private final double range;

    public SpringPrior(Structure structure, FreeCoordinates free, Lattice lattice, Spacing spacing) {
        this.free = free;
        this.spacing = spacing;
        assembler = new PriorAssembler(free);
        range = RANGE * spacing.longestContact();
        neighbours = new NeighbourList(lattice, structure.positions(), range);
    }

    @Override
    public Metric at(double[] point) {
        double[] x = free.positions(point);
        assembler.reset(DIAGONAL_SHIFT);
        forEachSpring(x, (i, n, k) -> assembler.addSpring(i, batch, n, k, ISOTROPIC * k));
        return assembler.factor(point.clone(), new Springs(x)::overlap);
    }

    /** Receives the spring of constant k between atom i and its n-th partner in the batch. */
    private interface SpringVisitor {
        void visit(int i, int n, double k);
    }

    private void forEachSpring(double[] x, SpringVisitor visitor) {
        neighbours.moveTo(x);
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, range);
            for (int n = 0; n < batch.count; n++) {
                if (assembler.moves(i) || assembler.moves(batch.atom(n))) {
                    visitor.visit(i, n, constant(i, batch.atom(n), Math.sqrt(batch.squares[n])));
                }
            }
        }
    }

    private double constant(int i, int j, double r) {
        return Math.exp(-DECAY * (r / spacing.contact(i, j) - 1));
    }

    /** The springs at one geometry. Only geodesic steps need them, so they are listed on first use. */
    private final class Springs {
        private final double[] x;
        private int count;
        private int[] ends = new int[0];

        /** Four numbers for each spring: its vector, then k. */
        private double[] terms = new double[0];

        Springs(double[] x) {
            this.x = x;
        }

        void add(int i, PairBatch from, int n, double k) {
            if (2 * count == ends.length) {
                ends = Arrays.copyOf(ends, 4 * count + 512);
                terms = Arrays.copyOf(terms, 2 * ends.length);
            }
            ends[2 * count] = i;
            ends[2 * count + 1] = from.atom(n);
            int t = 4 * count++;
            from.vector(i, n, terms, t);
            terms[t + 3] = k;
        }

        /**
         * {@link CurvedMetric#overlap}: the same sum with the blocks √(k k′) (u′uᵀ + 0.02 I), where primes mark {@code
         * point}.
         */
        LinearMap overlap(double[] point) {
            if (count == 0) {
                forEachSpring(x, (i, n, k) -> add(i, batch, n, k));
            }
            double[] other = free.positions(point);
            double[] moved = new double[4 * count];
            for (int p = 0, t = 0; p < count; p++, t += 4) {
                int i = ends[2 * p];
                int j = ends[2 * p + 1];
                for (int c = 0; c < 3; c++) {
                    moved[t + c] = terms[t + c] + (other[3 * j + c] - x[3 * j + c]) - (other[3 * i + c] - x[3 * i + c]);
                }
                double r = Math.sqrt(Vectors3.dot(moved, t, moved, t));
                double mean = Math.sqrt(terms[t + 3] * constant(i, j, r));
                for (int c = 0; c < 3; c++) {
                    moved[t + c] *= mean / (r * Math.sqrt(Vectors3.dot(terms, t, terms, t)));
                }
                moved[t + 3] = ISOTROPIC * mean;
            }
            return free.restrict((step, force) -> {
                Arrays.setAll(force, c -> DIAGONAL_SHIFT * step[c]);
                double[] d = new double[3];
                for (int p = 0, t = 0; p < count; p++, t += 4) {
                    int i = 3 * ends[2 * p];
                    int j = 3 * ends[2 * p + 1];
                    for (int c = 0; c < 3; c++) {
                        d[c] = step[j + c] - step[i + c];
                    }
                    double stretch = Vectors3.dot(terms, t, d, 0);
                    for (int c = 0; c < 3; c++) {
                        double tension = stretch * moved[t + c] + moved[t + 3] * d[c];
                        force[j + c] += tension;
                        force[i + c] -= tension;
                    }
                }
            });
        }
    }
}
