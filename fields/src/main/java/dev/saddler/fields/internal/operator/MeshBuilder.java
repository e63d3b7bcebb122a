package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the arms and weights of a region's nodes. An arm to a neighbour covers half the way there. An arm to a wall covers
 * all the way, so no density need be evaluated on a wall, where it may be singular.
 *
 * <p>At the faces of the box the weights are products of these lengths. At a curved edge an arm ends on the edge itself,
 * after Gibou, Fedkiw, Cheng and Kang, J. Comput. Phys. 176, 205 (2002), and each derivative is summed along the chords of
 * its own axis. The node's weight mixes the chords of all axes by the squares of the edge's normal, which add up to 1.
 */
final class MeshBuilder {
    /** The shortest arm, in grid spacings. It bounds the stiffness of a node that all but lies on the edge. */
    private static final double SHORTEST_ARM = 1e-3;

    /** The least weight of a node between two edges, in grid cells. */
    private static final double LEAST_WEIGHT = 0.25;

    final List<PointRun> runs = new ArrayList<>();

    /** The positions of the walls' points. */
    final List<double[]> walls = new ArrayList<>();

    private final Region region;
    private final Grid grid;
    private final int[] shape;
    private final int[] strides;
    private final Mesh.Faces faces;
    private final boolean fixedEdge;

    /** One node's arms: their ends, their lengths in spacings, and their shares. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Star(Arm.End[] ends, double[] lengths, double[] shares, double weight) {}

    MeshBuilder(Region region, Mesh.Faces faces) {
        this.region = region;
        this.faces = faces;
        grid = region.grid();
        shape = grid.shape();
        strides = IntStream.range(0, shape.length)
                .map(axis -> Shapes.stride(shape, axis))
                .toArray();
        fixedEdge = grid.has(Boundary.DIRICHLET);
        int row = shape[shape.length - 1];
        for (int point = 0; point < grid.points(); ) {
            int length = 1;
            if (region.node(point) >= 0) {
                int at = point % row;
                int most = at >= 2 && plain(point) ? Math.min(Mesh.LONGEST_RUN, row - 2 - at) : 1;
                while (length < most && plain(point + length)) {
                    length++;
                }
                runs.add(run(point, length));
            }
            point += length;
        }
    }

    /** Whether the edge is too far from a grid point to change its arms. */
    private boolean plain(int point) {
        if (region.box()) {
            return true;
        }
        for (int arm = 0; arm < 2 * shape.length; arm++) {
            int next = neighbour(point, arm);
            int second = next < 0 ? -1 : neighbour(next, arm);
            if (second < 0 || region.node(next) < 0 || region.node(second) < 0) {
                return false;
            }
            for (int turn = 0; turn < 2 * shape.length; turn++) {
                if (turn / 2 != arm / 2 && neighbour(next, turn) < 0) {
                    return false;
                }
            }
        }
        return region.node(point) >= 0;
    }

    /** The next grid point along an arm, or −1 beyond a face. */
    private int neighbour(int point, int arm) {
        int axis = arm / 2;
        int index = point / strides[axis] % shape[axis];
        int next = index + sign(arm);
        if (grid.boundary(axis) == Boundary.PERIODIC) {
            next = Math.floorMod(next, shape[axis]);
        }
        return next < 0 || next == shape[axis] ? -1 : point + (next - index) * strides[axis];
    }

    private static int sign(int arm) {
        return arm % 2 == 0 ? -1 : 1;
    }

    private PointRun run(int point, int length) {
        Star star = star(point);
        int first = region.node(point);
        List<Arm> arms = new ArrayList<>();
        for (int arm = 0; arm < star.ends.length; arm++) {
            double slope = sign(arm) / (star.lengths[arm] * grid.spacing(arm / 2));
            double share = star.shares[arm];
            if (star.ends[arm] == Arm.End.NODE) {
                int next = neighbour(point, arm);
                double both = share + star(next).shares[arm ^ 1];
                arms.add(new Arm(Arm.End.NODE, region.node(next) - first, slope, share, both * slope * slope));
            } else if (star.ends[arm] == Arm.End.WALL) {
                arms.add(new Arm(Arm.End.WALL, walls.size() - first, slope, share, share * slope * slope));
                for (int i = 0; i < length; i++) {
                    walls.add(along(point + i, arm, star.lengths[arm]));
                }
            } else {
                arms.add(new Arm(Arm.End.FREE, 0, 0, share, 0));
            }
        }
        return new PointRun(first, length, point, star.weight, List.copyOf(arms));
    }

    private Star star(int point) {
        var ends = new Arm.End[2 * shape.length];
        double[] lengths = new double[ends.length];
        double[] shares = new double[ends.length];
        // The node's extent along each axis, as far as the faces of the box add to it.
        double[] extents = new double[shape.length];
        Arrays.fill(extents, 1);
        Arrays.fill(lengths, 1);
        double edgeWeight = 1;
        for (int arm = 0; arm < ends.length; arm++) {
            int axis = arm / 2;
            int next = neighbour(point, arm);
            boolean face = grid.boundary(axis) == Boundary.DIRICHLET;
            if (next >= 0 && region.node(next) >= 0) {
                ends[arm] = Arm.End.NODE;
            } else if (next < 0 ? !face : !fixedEdge) {
                ends[arm] = Arm.End.FREE;
            } else if (next < 0 && region.contains(along(point, arm, 1))) {
                ends[arm] = Arm.End.WALL;
                extents[axis] += faces == Mesh.Faces.APART ? 0 : 0.5;
            } else {
                ends[arm] = Arm.End.WALL;
                double crossing = region.crossing(along(point, arm, 0), axis, sign(arm) * grid.spacing(axis));
                lengths[arm] = Math.max(SHORTEST_ARM, crossing);
                edgeWeight += region.squaredNormal(along(point, arm, crossing), axis) * (lengths[arm] - 0.5);
            }
        }
        double volume = 1;
        for (double extent : extents) {
            volume *= extent;
        }
        for (int arm = 0; arm < ends.length; arm++) {
            double covered = ends[arm] == Arm.End.WALL ? lengths[arm] : 0.5;
            if (faces == Mesh.Faces.ONE_SIDED && (ends[arm] == Arm.End.FREE) != (ends[arm ^ 1] == Arm.End.FREE)) {
                covered += ends[arm] == Arm.End.FREE ? -0.5 : 0.5;
            }
            shares[arm] = covered * volume / extents[arm / 2];
        }
        return new Star(ends, lengths, shares, volume * Math.max(LEAST_WEIGHT, edgeWeight));
    }

    /** The position so many spacings along an arm. */
    private double[] along(int point, int arm, double spacings) {
        double[] position = new double[shape.length];
        Arrays.setAll(position, axis -> grid.coordinate(axis, point / strides[axis] % shape[axis]));
        position[arm / 2] += sign(arm) * spacings * grid.spacing(arm / 2);
        return position;
    }
}
