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
 * The guess of the Hessian for clusters and metals: a spring k (uuᵀ + 0.02 I) between each two atoms, with k =
 * exp(−12 (r/r₀ − 1)) and r₀ the distance at which they touch.
 */
public final class SpringPrior implements Prior {
    /** About the rate at which the curvature of a Lennard-Jones or Morse pair falls near its minimum. */
    private static final double DECAY = 12;

    /** The stiffness across a spring, and that of each atom against the frame, which hold up shears and rigid motions. */
    private static final double ISOTROPIC = 0.02;

    private static final double DIAGONAL_SHIFT = 0.01;

    /** In contact distances. Springs beyond it are far weaker than the floor. */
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

    /** Takes the spring of constant k between atom i and its n-th partner in the shell. */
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

    /** The springs at one geometry. Only curved steps need them, so they are listed when first asked for. */
    private final class Springs {
        private final double[] x;
        private int count;
        private int[] ends = new int[0];

        /** For each spring: its vector, then its constant. */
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

        /** Σ √(k k′) (u′uᵀ + ACROSS · I), where primes belong to the other point. */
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
