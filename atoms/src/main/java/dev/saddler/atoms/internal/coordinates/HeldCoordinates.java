package dev.saddler.atoms.internal.coordinates;

import dev.saddler.Constraints;
import dev.saddler.InvalidInputException;
import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** {@link Hold}s as equations c(x) = 0, solved by Gauss-Newton steps of least length. They may be redundant. */
public final class HeldCoordinates implements Constraints {
    /** In bond lengths or radians: well under any difference step, and above rounding. */
    private static final double MET = 1e-11;
    /** The most that one step changes a coordinate by, in the same units, so that the linearisation holds. */
    private static final double STRIDE = 0.05;
    /** Enough strides for half a turn, or to pull two atoms twenty bond lengths apart. */
    private static final int MOST_STEPS = 500;
    /** Half a degree from straight, the plane of an angle is already at the mercy of a difference step. */
    private static final double STRAIGHT = 0.01;
    /** Equations are dependent where their Gram matrix has an eigenvalue below this share of the largest. */
    private static final double DEPENDENT = 1e-12;

    private final FreeCoordinates free;
    private final double bondLength;
    private final List<InternalCoordinate> chains = new ArrayList<>();
    private final double[] targets;

    /** Two, three or four atoms, and their distance or their angle in radians. Without a value, the start's is kept. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Target(int[] atoms, OptionalDouble value) {}

    public HeldCoordinates(
            List<Target> holds, Structure structure, FreeCoordinates free, Lattice lattice, double bondLength) {
        this.free = free;
        this.bondLength = bondLength;
        double[] positions = structure.positions();
        targets = new double[holds.size()];
        for (Target hold : holds) {
            var chain = new InternalCoordinate(hold.atoms(), positions, free, lattice);
            if (chain.leastSine(positions) < STRAIGHT) {
                throw new InvalidInputException(
                        "the atoms " + chain.name()
                                + " lie in a line, where an angle has no plane; bend them by a degree or more, or hold distances");
            }
            targets[chains.size()] = hold.value().orElseGet(() -> chain.evaluate(positions, new double[free.count()]));
            chains.add(chain);
        }
    }

    @Override
    public List<double[]> normals(double[] x) {
        List<double[]> normals = new ArrayList<>();
        misses(x, normals);
        return normals;
    }

    @Override
    public void restore(double[] x) {
        solve(x, point -> Metric.euclidean());
    }

    /** Moves a start to the held values along the prior's soft directions, so that a group turns or moves as a whole. */
    public double[] approach(double[] start, Prior prior) {
        double[] x = start.clone();
        solve(x, prior);
        if (!Vectors.finite(x)) {
            throw new InvalidInputException("no geometry near the start has the held values of "
                    + chains.stream().map(InternalCoordinate::name).collect(Collectors.joining(", "))
                    + "; check that they agree with each other and with the frozen atoms");
        }
        return x;
    }

    private void solve(double[] x, Prior prior) {
        for (int step = 0; step < MOST_STEPS && Vectors.finite(x); step++) {
            List<double[]> normals = new ArrayList<>();
            double[] misses = misses(x, normals);
            double worst = Arrays.stream(misses).map(Math::abs).max().orElseThrow();
            if (worst < MET) {
                return;
            }
            if (!Double.isFinite(worst)) {
                break;
            }
            double[] move = shortestStep(normals, Vectors.scale(misses, Math.min(1, STRIDE / worst)), prior.at(x));
            // Next to a contradiction the linear equations ask for any length of step.
            double longest = Arrays.stream(move).map(Math::abs).max().orElseThrow();
            Vectors.add(x, Math.min(1, bondLength / longest), move);
        }
        Arrays.fill(x, Double.NaN);
    }

    /** M⁻¹Bᵀ (B M⁻¹ Bᵀ)⁺ r, where the normals are the rows of B. */
    private static double[] shortestStep(List<double[]> normals, double[] misses, Metric metric) {
        int dimension = normals.get(0).length;
        double[][] rows = new double[misses.length][dimension];
        double[][] gram = new double[misses.length][misses.length];
        for (int i = 0; i < rows.length; i++) {
            metric.whitenGradient(normals.get(i), rows[i]);
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Vectors.dot(rows[i], rows[j]);
            }
        }
        Eigensystem system = Eigensystem.of(gram, gram.length);
        double[] parts = system.components(misses);
        Arrays.setAll(
                parts, i -> system.value(i) > DEPENDENT * system.largestMagnitude() ? parts[i] / system.value(i) : 0);
        double[] multipliers = system.combine(parts);
        double[] whitened = new double[dimension];
        for (int i = 0; i < rows.length; i++) {
            Vectors.add(whitened, multipliers[i], rows[i]);
        }
        double[] step = new double[dimension];
        metric.unwhitenStep(whitened, step);
        return step;
    }

    /** Each target less its value, in bond lengths or radians. The gradients are added to {@code normals}. */
    private double[] misses(double[] x, List<double[]> normals) {
        double[] positions = free.positions(x);
        double[] misses = new double[targets.length];
        for (int i = 0; i < misses.length; i++) {
            double[] normal = new double[x.length];
            double miss = targets[i] - chains.get(i).evaluate(positions, normal);
            boolean bond = chains.get(i).length() == 2;
            misses[i] = bond ? miss / bondLength : Math.IEEEremainder(miss, 2 * Math.PI);
            normals.add(bond ? Vectors.scale(normal, 1 / bondLength) : normal);
        }
        return misses;
    }
}
