package dev.saddler.atoms.internal.geometry;

import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.atoms.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The map between all 3N Cartesian coordinates and those that are free, which are the variables of a search. */
public final class FreeCoordinates {
    private final double[] positions;
    private final boolean[] free;
    private final int[] indices;

    public FreeCoordinates(Structure structure) {
        positions = structure.positions();
        free = structure.free();
        indices = IntStream.range(0, free.length).filter(this::isFree).toArray();
        if (indices.length == 0) {
            throw new InvalidInputException("every atom is frozen; leave at least one free to move");
        }
    }

    public int count() {
        return indices.length;
    }

    public int total() {
        return free.length;
    }

    public boolean isFree(int coordinate) {
        return free[coordinate];
    }

    /** The index of a variable among the 3N coordinates. */
    public int coordinate(int variable) {
        return indices[variable];
    }

    /** All 3N positions, with the variables at {@code point} and the frozen coordinates as in the structure. */
    public double[] positions(double[] point) {
        return scatter(point, positions.clone());
    }

    /** Copies the variables into their entries of {@code all} (length 3N), and returns that array. */
    public double[] scatter(double[] variables, double[] all) {
        for (int i = 0; i < indices.length; i++) {
            all[indices[i]] = variables[i];
        }
        return all;
    }

    /** Copies the free entries of {@code all} (length 3N) into {@code variables}, and returns that array. */
    public double[] gather(double[] all, double[] variables) {
        for (int i = 0; i < indices.length; i++) {
            variables[i] = all[indices[i]];
        }
        return variables;
    }

    /** The submatrix, in the free rows and columns, of a 3N × 3N map. The result serves one thread at a time. */
    public LinearMap restrict(LinearMap whole) {
        double[] in = new double[total()];
        double[] out = new double[total()];
        return (vector, product) -> {
            whole.apply(scatter(vector, in), out);
            gather(out, product);
        };
    }

    public double[] gather(double[] all) {
        return gather(all, new double[indices.length]);
    }

    /** The diagonal metric on the variables, given one mass for each atom. */
    public Metric massMetric(double[] masses) {
        return Metric.diagonal(
                Arrays.stream(indices).mapToDouble(i -> masses[i / 3]).toArray());
    }
}
