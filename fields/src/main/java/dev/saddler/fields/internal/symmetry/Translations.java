package dev.saddler.fields.internal.symmetry;

import dev.saddler.ZeroModes;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The translational zero modes of a periodic field: the independent combinations of ∂φ/∂xₐ, from the eigenvectors of
 * their Gram matrix. A uniform state has none, and stripes have one.
 *
 * @param typicalSlope the field's usual amplitude over the width of an interface
 */
public record Translations(Transform transform, int rank, double typicalSlope) implements ZeroModes {
    /**
     * A field that changes by less than this share of its usual amplitude over one interface width counts as constant in that direction. Otherwise
     * the residue of a decaying wave would be taken for a zero mode and left out of the index. The index check finds
     * the zero mode of a real pattern of so small an amplitude by itself.
     */
    private static final double LEAST_AMPLITUDE = 5e-3;

    @Override
    public List<double[]> at(double[] phi) {
        return principal(
                IntStream.range(0, rank)
                        .mapToObj(axis -> transform.derivative(axis, phi))
                        .toList(),
                typicalSlope);
    }

    /** The principal combinations of some motions, since stripes may run at an angle to the axes, without those that vanish. */
    static List<double[]> principal(List<double[]> motions, double typicalSlope) {
        double[][] gram = new double[motions.size()][motions.size()];
        for (int a = 0; a < gram.length; a++) {
            for (int b = 0; b <= a; b++) {
                gram[a][b] = Vectors.dot(motions.get(a), motions.get(b));
            }
        }
        List<double[]> modes = new ArrayList<>();
        if (motions.isEmpty() || !Arrays.stream(gram).allMatch(Vectors::finite)) {
            return modes;
        }
        Eigensystem directions = Eigensystem.of(gram, gram.length);
        for (int i = 0; i < gram.length; i++) {
            double[] mode = new double[motions.get(0).length];
            for (int a = 0; a < gram.length; a++) {
                Vectors.add(mode, directions.vector(i)[a], motions.get(a));
            }
            if (Arrays.stream(mode).anyMatch(slope -> Math.abs(slope) > LEAST_AMPLITUDE * typicalSlope)) {
                modes.add(mode);
            }
        }
        return modes;
    }

    @Override
    public boolean exact() {
        return false;
    }

    /** Two distant interfaces move almost freely against each other, but only their common shift is a symmetry. */
    @Override
    public boolean complete(double[] phi) {
        return !at(phi).isEmpty();
    }
}
