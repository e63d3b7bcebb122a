package dev.saddler.atoms.internal.potential;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A sum over atoms on several threads, with a reproducible result. Each slice of consecutive atoms accumulates into its
 * own array, and the arrays are added in order. The slices depend only on the number of atoms, so the rounding does not
 * depend on the number of threads.
 */
final class ParallelAtomSum {
    /** The fewest atoms in a slice. Less work does not repay handing it to a thread. */
    private static final int MIN_ATOMS = 1000;

    /** With more slices, adding their arrays costs more than the threads save. */
    private static final int MAX_SLICES = 8;

    /** The approximate cost of one atom in array elements, by which {@link ParallelLoops} decides on threads. */
    private static final int WORK = 100;

    private final int atoms;
    private final double[][] parts;
    private final double[] sums;

    /**
     * Processes the atoms {@code from} up to {@code to}: adds to {@code part}, and returns their term of a scalar sum.
     */
    @FunctionalInterface
    interface Slice {
        double run(int slice, int from, int to, double[] part);
    }

    /** Prepares sums into arrays with {@code width} numbers for each atom. */
    ParallelAtomSum(int atoms, int width) {
        this.atoms = atoms;
        sums = new double[Math.max(1, Math.min(MAX_SLICES, atoms / MIN_ATOMS))];
        parts = new double[sums.length - 1][width * atoms];
    }

    /** The first atom of a slice. */
    int first(int slice) {
        return atoms * slice / sums.length;
    }

    /** One new workspace for each slice. */
    <T> List<T> workspaces(Supplier<T> maker) {
        return Stream.generate(maker).limit(sums.length).toList();
    }

    /** Adds the parts of all slices to {@code target}, and returns the sum of their terms. */
    double sum(double[] target, Slice work) {
        if (sums.length == 1) {
            return work.run(0, 0, atoms, target);
        }
        ParallelLoops.tasks(sums.length, WORK * atoms, slice -> {
            if (slice > 0) {
                Arrays.fill(parts[slice - 1], 0);
            }
            sums[slice] = work.run(slice, first(slice), first(slice + 1), slice == 0 ? target : parts[slice - 1]);
        });
        double sum = sums[0];
        for (int slice = 1; slice < sums.length; slice++) {
            Vectors.add(target, 1, parts[slice - 1]);
            sum += sums[slice];
        }
        return sum;
    }
}
