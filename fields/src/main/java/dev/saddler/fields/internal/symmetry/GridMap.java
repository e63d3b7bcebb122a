package dev.saddler.fields.internal.symmetry;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A map of a grid onto itself. The value at the indices i comes from those whose entry a is ±i[axes(a)] − shift(a), with
 * the lower sign if bit a of {@code reflections} is set.
 */
record GridMap(List<Integer> axes, int reflections, List<Integer> shift) {
    static GridMap shift(int... cells) {
        return new GridMap(
                IntStream.range(0, cells.length).boxed().toList(),
                0,
                Arrays.stream(cells).boxed().toList());
    }

    static GridMap oneCell(Grid grid, int axis) {
        return shift(IntStream.range(0, grid.rank()).map(a -> a == axis ? 1 : 0).toArray());
    }

    /** The reflections, and the exchanges of like axes, beginning with the identity. */
    static List<GridMap> pointGroup(Grid grid) {
        int rank = grid.rank();
        return permutations(rank).stream()
                .filter(axes -> IntStream.range(0, rank)
                        .allMatch(axis -> grid.points(axis) == grid.points(axes.get(axis))
                                && grid.size(axis) == grid.size(axes.get(axis))
                                && grid.boundary(axis) == grid.boundary(axes.get(axis))))
                .flatMap(axes -> IntStream.range(0, 1 << rank)
                        .mapToObj(reflections -> new GridMap(axes, reflections, Collections.nCopies(rank, 0))))
                .toList();
    }

    /** All orders of the numbers below {@code count}, beginning with the natural one. */
    static List<List<Integer>> permutations(int count) {
        if (count == 0) {
            return List.of(List.of());
        }
        List<List<Integer>> all = new ArrayList<>();
        for (int place = count - 1; place >= 0; place--) {
            for (List<Integer> shorter : permutations(count - 1)) {
                List<Integer> order = new ArrayList<>(shorter);
                order.add(place, count - 1);
                all.add(order);
            }
        }
        return all;
    }

    /** Maps arrays on the whole grid that follow each other. */
    double[] apply(Grid grid, double[] arrays) {
        int[] shape = grid.shape();
        int[][] sources = {{0}, {0}, {0}};
        for (int axis = 0; axis < shape.length; axis++) {
            int count = shape[axis];
            // A periodic axis has a point on its lower face, which a reflection about the middle keeps.
            int mirror = grid.boundary(axis) == Boundary.PERIODIC ? count : count - 1;
            int[] offsets = new int[count];
            for (int i = 0; i < count; i++) {
                int index = ((reflections >> axis & 1) == 0 ? i : mirror - i) - shift.get(axis);
                offsets[i] = Math.floorMod(index, count) * Shapes.stride(shape, axis);
            }
            sources[3 - shape.length + axes.get(axis)] = offsets;
        }
        double[] result = new double[arrays.length];
        int next = 0;
        for (int base = 0; base < arrays.length; base += grid.points()) {
            for (int first : sources[0]) {
                for (int second : sources[1]) {
                    for (int third : sources[2]) {
                        result[next++] = arrays[base + first + second + third];
                    }
                }
            }
        }
        return result;
    }
}
