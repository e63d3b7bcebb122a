package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Grid;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a region with their arms and weights. A field lists the nodes of one component after those of another.
 * Safe to use from several threads.
 */
public final class Mesh {
    /** The most nodes in a run. */
    public static final int LONGEST_RUN = 256;

    private final Region region;
    private final List<PointRun> runs;
    private final List<double[]> walls;
    private final StencilKernels kernels;

    /** The runs in groups that threads share, as the first run of each and then the number of all. */
    private final int[] groups;

    /** Who stands for the half cell at a face. */
    public enum Faces {
        /** At a Dirichlet face no node does. The face's own energy has to be added. */
        APART,
        /** The next node does. At a Neumann face, its derivative there is 0. */
        COVERED,
        /** The same, but at a Neumann face it takes the derivative of the cell behind it. */
        ONE_SIDED
    }

    public Mesh(Region region, Faces faces) {
        this.region = region;
        var builder = new MeshBuilder(region, faces);
        runs = builder.runs;
        walls = builder.walls;
        kernels = StencilKernels.forPoints(region.nodes());
        groups = IntStream.rangeClosed(0, runs.size())
                .filter(i -> i == 0 || i == runs.size() || piece(i) != piece(i - 1))
                .toArray();
    }

    private int piece(int run) {
        return runs.get(run).first() / ParallelLoops.PIECE;
    }

    public Region region() {
        return region;
    }

    public Grid grid() {
        return region.grid();
    }

    public int nodes() {
        return region.nodes();
    }

    public List<PointRun> runs() {
        return runs;
    }

    /** The positions of the points on walls, in the order in which arms number them. */
    public List<double[]> walls() {
        return walls;
    }

    /** Each node's quadrature weight, in grid cells. */
    public double[] weights() {
        double[] weights = new double[nodes()];
        runs.forEach(run -> Arrays.fill(weights, run.first(), run.first() + run.length(), run.weight()));
        return weights;
    }

    /** One node, as a run. */
    public PointRun node(int number) {
        int low = 0;
        for (int high = runs.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (runs.get(middle).first() <= number) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return runs.get(low).node(number - runs.get(low).first());
    }

    /** Adds up a term over all runs, on several threads and in a fixed order. */
    public double sum(ToDoubleFunction<PointRun> term) {
        double[] sums = new double[groups.length - 1];
        ParallelLoops.tasks(sums.length, nodes(), group -> {
            double sum = 0;
            for (int i = groups[group]; i < groups[group + 1]; i++) {
                sum += term.applyAsDouble(runs.get(i));
            }
            sums[group] = sum;
        });
        return Arrays.stream(sums).sum();
    }

    /** Works on all runs, on several threads. */
    public void each(Consumer<PointRun> work) {
        sum(run -> {
            work.accept(run);
            return 0;
        });
    }

    /**
     * Adds factor · Σ conductance · (u − u at the far end), over the two arms of one axis, to the output. With factor 1 and
     * all axes, that is the weight times −Δu.
     *
     * @param base where the component begins in both arrays
     * @param wall the values on the walls; null for zeros
     */
    public void addStiffness(
            PointRun run, int axis, double factor, double[] in, double[] out, int base, double @Nullable [] wall) {
        Arm down = run.arms().get(2 * axis);
        Arm up = run.arms().get(2 * axis + 1);
        int from = base + run.first();
        int to = from + run.length();
        if (down.end() == Arm.End.NODE && up.end() == Arm.End.NODE && down.conductance() == up.conductance()) {
            kernels.across(in, out, from, to, factor * up.conductance(), down.offset(), 1, up.offset(), 1);
            return;
        }
        for (int side = 0; side < 2; side++) {
            Arm arm = side == 0 ? down : up;
            double weight = factor * arm.conductance();
            for (int i = from; i < to; i++) {
                double far = arm.end() != Arm.End.WALL
                        ? in[i + arm.offset()]
                        : wall == null ? 0 : wall[i - base + arm.offset()];
                out[i] += weight * (in[i] - far);
            }
        }
    }

    /** Sets the output to (shift + factor A) u, for the stiffness A of one component with zeros on the walls. */
    public void stiffness(double shift, double factor, double[] in, double[] out) {
        each(run -> {
            for (int i = run.first(); i < run.first() + run.length(); i++) {
                out[i] = shift * in[i];
            }
            for (int axis = 0; axis < grid().rank(); axis++) {
                addStiffness(run, axis, factor, in, out, 0, null);
            }
        });
    }

    /** Sets {@code out}, from {@code at}, to the derivatives along one arm. {@code base} and {@code wall} are as above. */
    public static void derivatives(
            PointRun run, Arm arm, double[] in, int base, double @Nullable [] wall, double[] out, int at) {
        int from = base + run.first();
        double slope = arm.slope();
        if (arm.end() == Arm.End.WALL) {
            for (int i = 0; i < run.length(); i++) {
                out[at + i] = slope * ((wall == null ? 0 : wall[run.first() + i + arm.offset()]) - in[from + i]);
            }
        } else {
            for (int i = 0, far = from + arm.offset(); i < run.length(); i++) {
                out[at + i] = slope * (in[far + i] - in[from + i]);
            }
        }
    }
}
