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

/**
 * Fixed internal coordinates as constraints c(x) = 0. A point is projected onto them by damped Gauss-Newton steps
 *
 * <pre>Δx = M⁻¹Bᵀ (B M⁻¹ Bᵀ)⁺ r,</pre>
 *
 * where the rows of B are the gradients of the coordinates, r holds the targets minus the values, and M is a metric.
 * The pseudo-inverse allows redundant constraints. Distances are measured in bond lengths and angles in radians.
 */
public final class HeldCoordinates implements Constraints {
    /**
     * The residual at which a constraint is met, in bond lengths or radians: far below any difference step, and above
     * rounding.
     */
    private static final double TOLERANCE = 1e-11;
    /** The largest change of a coordinate in one step, in the same units, so that the linearisation holds. */
    private static final double MAX_CHANGE = 0.05;
    /** Enough steps to turn a dihedral by π, or to separate two atoms by twenty bond lengths. */
    private static final int MAX_STEPS = 500;
    /** Within half a degree of straight, a finite-difference step can already change the plane of an angle. */
    private static final double MIN_SINE = 0.01;
    /** Eigenvalues of B M⁻¹ Bᵀ below this fraction of the largest belong to redundant constraints, and are dropped. */
    private static final double DEPENDENT = 1e-12;

    private final FreeCoordinates free;
    private final double bondLength;
    private final List<InternalCoordinate> coordinates = new ArrayList<>();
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
            var coordinate = new InternalCoordinate(hold.atoms(), positions, free, lattice);
            if (coordinate.minSine(positions) < MIN_SINE) {
                throw new InvalidInputException(
                        "the atoms " + coordinate.name()
                                + " lie in a line, where an angle has no plane; bend them by a degree or more, or hold distances");
            }
            targets[coordinates.size()] =
                    hold.value().orElseGet(() -> coordinate.evaluate(positions, new double[free.count()]));
            coordinates.add(coordinate);
        }
    }

    @Override
    public List<double[]> normals(double[] x) {
        List<double[]> normals = new ArrayList<>();
        residuals(x, normals);
        return normals;
    }

    @Override
    public void restore(double[] x) {
        solve(x, point -> Metric.euclidean());
    }

    /** Projects a start onto the constraints with the prior as M, so that a stiff group rotates or moves as a whole. */
    public double[] projectStart(double[] start, Prior prior) {
        double[] x = start.clone();
        solve(x, prior);
        if (!Vectors.finite(x)) {
            throw new InvalidInputException("no geometry near the start has the held values of "
                    + coordinates.stream().map(InternalCoordinate::name).collect(Collectors.joining(", "))
                    + "; check that they agree with each other and with the frozen atoms");
        }
        return x;
    }

    /** Projects x in place, or fills it with NaN if the iteration does not converge. */
    private void solve(double[] x, Prior prior) {
        for (int step = 0; step < MAX_STEPS && Vectors.finite(x); step++) {
            List<double[]> normals = new ArrayList<>();
            double[] residuals = residuals(x, normals);
            double worst = Arrays.stream(residuals).map(Math::abs).max().orElseThrow();
            if (worst < TOLERANCE) {
                return;
            }
            if (!Double.isFinite(worst)) {
                break;
            }
            double[] move =
                    shortestStep(normals, Vectors.scale(residuals, Math.min(1, MAX_CHANGE / worst)), prior.at(x));
            // Nearly inconsistent constraints give an unbounded step, so limit it to one bond length.
            double longest = Arrays.stream(move).map(Math::abs).max().orElseThrow();
            Vectors.add(x, Math.min(1, bondLength / longest), move);
        }
        Arrays.fill(x, Double.NaN);
    }

    /** The step Δx of least M-norm with B Δx = r. */
    private static double[] shortestStep(List<double[]> normals, double[] residuals, Metric metric) {
        List<double[]> rows =
                normals.stream().map(normal -> new double[normal.length]).toList();
        for (int i = 0; i < rows.size(); i++) {
            metric.whitenGradient(normals.get(i), rows.get(i));
        }
        Eigensystem system = Spans.gram(rows);
        double[] parts = system.components(residuals);
        Arrays.setAll(
                parts, i -> system.value(i) > DEPENDENT * system.largestMagnitude() ? parts[i] / system.value(i) : 0);
        double[] whitened = Spans.combine(rows, system.combine(parts));
        double[] step = new double[whitened.length];
        metric.unwhitenStep(whitened, step);
        return step;
    }

    /** Returns r, with angles reduced to [−π, π], and appends the rows of B to {@code normals}. */
    private double[] residuals(double[] x, List<double[]> normals) {
        double[] positions = free.positions(x);
        double[] residuals = new double[targets.length];
        for (int i = 0; i < residuals.length; i++) {
            double[] normal = new double[x.length];
            double residual = targets[i] - coordinates.get(i).evaluate(positions, normal);
            boolean bond = coordinates.get(i).length() == 2;
            residuals[i] = bond ? residual / bondLength : Math.IEEEremainder(residual, 2 * Math.PI);
            normals.add(bond ? Vectors.scale(normal, 1 / bondLength) : normal);
        }
        return residuals;
    }
}
