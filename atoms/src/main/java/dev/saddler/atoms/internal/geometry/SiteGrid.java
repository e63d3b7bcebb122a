package dev.saddler.atoms.internal.geometry;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the atoms near any place in constant time, by a hashed grid that repeats with the lattice. */
public final class SiteGrid {
    /** More bins along an axis would overflow a hash's inputs, and gain nothing. */
    private static final double MOST_BINS = 1e6;

    /** Up to so many atoms it is faster to look at all. */
    private static final int FEW = 50;

    private final int[] all;
    private final Lattice lattice;
    private final double width;
    private final int[] bins = new int[3];
    private final double[][] openAxes;

    /** The last atom of each bucket, and for each atom the one before it there; −1 where there is none. */
    private final int[] last;

    private final int[] previous;

    /** For 3N positions, of which those within {@code range} of a place are wanted. */
    public SiteGrid(Lattice lattice, double[] x, double range) {
        this.lattice = lattice;
        width = range;
        var axes = new ArrayList<double[]>();
        for (int axis = 0; axis < lattice.rank(); axis++) {
            bins[axis] = (int) Math.max(1, Math.min(MOST_BINS, lattice.height(axis) / range));
            axes.add(lattice.vector(axis).clone());
        }
        axes.addAll(List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1}));
        openAxes = Vectors.orthonormalize(axes).toArray(double[][]::new);
        previous = new int[x.length / 3];
        all = IntStream.range(0, Math.min(FEW, previous.length)).toArray();
        last = new int[2 * Integer.highestOneBit(2 * previous.length)];
        Arrays.fill(last, -1);
        for (int atom = 0; atom < previous.length; atom++) {
            int bucket = bucket(bin(0, x, 3 * atom), bin(1, x, 3 * atom), bin(2, x, 3 * atom));
            previous[atom] = last[bucket];
            last[bucket] = atom;
        }
    }

    /** All atoms within the range of the place at {@code offset}, and some others. An atom may be listed twice. */
    public int[] near(double[] places, int offset) {
        if (previous.length <= FEW) {
            return all;
        }
        long a = bin(0, places, offset);
        long b = bin(1, places, offset);
        long c = bin(2, places, offset);
        IntStream.Builder found = IntStream.builder();
        for (int step = 0; step < 27; step++) {
            int bucket = bucket(a + step % 3 - 1, b + step / 3 % 3 - 1, c + step / 9 - 1);
            for (int atom = last[bucket]; atom >= 0; atom = previous[atom]) {
                found.add(atom);
            }
        }
        return found.build().toArray();
    }

    private long bin(int axis, double[] x, int offset) {
        return (long) Math.floor(
                axis < lattice.rank()
                        ? lattice.fraction(axis, x, offset) * bins[axis]
                        : Vectors3.dot(openAxes[axis], 0, x, offset) / width);
    }

    private int bucket(long a, long b, long c) {
        long hash = (wrapped(0, a) * 1_000_003 + wrapped(1, b)) * 1_000_003 + wrapped(2, c);
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (last.length - 1);
    }

    private long wrapped(int axis, long bin) {
        return axis < lattice.rank() ? Math.floorMod(bin, bins[axis]) : bin;
    }
}
