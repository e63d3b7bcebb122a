package dev.saddler.fields.internal.symmetry;

import dev.saddler.Harmonics;
import dev.saddler.Metric;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The volume, in a metric, of the set of all distinct shifts of a periodic field. For one nucleus in a box of volume V it is
 * V √det G, with the Gram matrix G of the derivatives ∂φ/∂xₐ.
 *
 * <p>A pattern that repeats within the box, or stripes, have fewer distinct shifts. In general the field's wave numbers
 * generate a lattice with a basis B of z rows. A shift s, in box lengths, changes the field only through the phases θ = B s
 * modulo 1, so the volume is √det of the Gram matrix of the ∂φ/∂θⱼ, which is √(det′(G) / det(B Bᵀ)) for derivatives by s.
 *
 * @param movable the axes along which shifts are symmetries
 */
public record ShiftVolume(Grid grid, IntPredicate movable, Transform transform, Metric metric)
        implements ToDoubleFunction<Harmonics> {
    /** A wave below this share of the strongest may come from the grid alone, which a period need not fit. */
    private static final double WEAKEST = 1e-2;

    /** NaN if the point has zero modes that are no shifts. */
    @Override
    public double applyAsDouble(Harmonics point) {
        if (point.zeroModes() != point.knownZeroModes()) {
            return Double.NaN;
        }
        return point.zeroModes() == 0 ? 1 : of(point.point(), point.zeroModes());
    }

    /** The volume for a field with so many shift modes; NaN if its waves span another number of directions. */
    double of(double[] phi, int modes) {
        List<double[]> basis = waveLattice(phi);
        if (basis.size() != modes) {
            return Double.NaN;
        }
        List<double[]> derivatives = new ArrayList<>();
        for (int axis : IntStream.range(0, grid.rank()).filter(movable).toArray()) {
            double[] whitened = new double[phi.length];
            metric.whitenStep(transform.derivative(axis, phi), whitened);
            derivatives.add(Vectors.scale(whitened, grid.size(axis)));
        }
        return Math.sqrt(gramDeterminant(derivatives, modes) / gramDeterminant(basis, modes));
    }

    /** The product of the largest eigenvalues of a Gram matrix. */
    private static double gramDeterminant(List<double[]> vectors, int count) {
        double[][] gram =
                vectors.stream().map(vector -> Vectors.dots(vector, vectors)).toArray(double[][]::new);
        return Arrays.stream(Eigensystem.of(gram, gram.length).lowest(gram.length))
                .skip(gram.length - count)
                .reduce(1, (a, b) -> a * b);
    }

    /** A basis of the integer combinations of the wave numbers, in echelon form by Euclid's algorithm. */
    private List<double[]> waveLattice(double[] phi) {
        int[] shape = grid.shape();
        double[] power = new double[grid.points()];
        for (int from = 0; from < phi.length; from += power.length) {
            double[] component = Arrays.copyOfRange(phi, from, from + power.length);
            Vectors.add(power, 1, new Correlation(shape, component, component).magnitudes());
        }
        double least = WEAKEST * WEAKEST * Arrays.stream(power).skip(1).max().orElse(0);
        double[][] rows = new double[shape.length][shape.length];
        int[] indices = new int[shape.length];
        for (int i = 1; i < power.length; i++) {
            if (power[i] <= least) {
                continue;
            }
            Shapes.unravel(shape, i, indices);
            double[] wave = new double[shape.length];
            Arrays.setAll(
                    wave,
                    axis -> !movable.test(axis)
                            ? 0
                            : 2 * indices[axis] > shape[axis] ? indices[axis] - shape[axis] : indices[axis]);
            for (int axis = 0; axis < shape.length; axis++) {
                while (wave[axis] != 0) {
                    double[] rest = Vectors.sum(rows[axis], -Math.rint(rows[axis][axis] / wave[axis]), wave);
                    rows[axis] = wave;
                    wave = rest;
                }
            }
        }
        return Arrays.stream(rows).filter(row -> Vectors.norm(row) > 0).toList();
    }
}
