package dev.saddler.fields.internal.symmetry;

import dev.saddler.ZeroModes;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The shifts of a periodic field: as many as are independent, so none for a uniform state and one for stripes. */
public final class Translations implements ZeroModes {
    /**
     * A field that changes by less than this over its width counts as constant in that direction. What a search leaves
     * of a decaying wave must not pass as a symmetry, which would hide a mode from the index. The index check finds the
     * true shift of so faint a pattern by itself.
     */
    private static final double FAINTEST = 5e-3;

    private final Transform transform;
    private final int rank;
    private final double width;

    public Translations(Transform transform, int rank, double width) {
        this.transform = transform;
        this.rank = rank;
        this.width = width;
    }

    @Override
    public List<double[]> at(double[] phi) {
        double[][] slopes = new double[rank][];
        double[][] overlaps = new double[rank][rank];
        for (int a = 0; a < rank; a++) {
            slopes[a] = transform.derivative(a, phi);
            for (int b = 0; b <= a; b++) {
                overlaps[a][b] = Vectors.dot(slopes[a], slopes[b]);
            }
        }
        List<double[]> modes = new ArrayList<>();
        if (!Arrays.stream(overlaps).allMatch(Vectors::finite)) {
            return modes;
        }
        // The principal directions, since stripes may run at an angle to the axes.
        Eigensystem directions = Eigensystem.of(overlaps, rank);
        for (int i = 0; i < rank; i++) {
            double[] mode = new double[phi.length];
            for (int a = 0; a < rank; a++) {
                Vectors.add(mode, directions.vector(i)[a], slopes[a]);
            }
            if (exceeds(mode, FAINTEST / width)) {
                modes.add(mode);
            }
        }
        return modes;
    }

    private static boolean exceeds(double[] values, double bound) {
        for (double value : values) {
            if (Math.abs(value) > bound) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean exact() {
        return false;
    }
}
