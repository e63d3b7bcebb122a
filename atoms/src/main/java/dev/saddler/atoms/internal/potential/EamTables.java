package dev.saddler.atoms.internal.potential;

import java.util.List;

/** The functions of an embedded-atom potential as {@link PiecewiseCubics}. Elements are known by their place in the file. */
public final class EamTables {
    public final List<String> elements;
    final double densityStep;
    final double distanceStep;
    final double cutoff;
    /** F for each element. */
    final double[][] embedding;
    /** The density that the second element puts at an atom of the first. */
    final double[][][] density;
    /** r φ for each two elements. */
    final double[][][] pair;

    /** Tables that are still to be filled. */
    public EamTables(List<String> elements, double densityStep, double distanceStep, double cutoff) {
        this.elements = List.copyOf(elements);
        this.densityStep = densityStep;
        this.distanceStep = distanceStep;
        this.cutoff = cutoff;
        int count = elements.size();
        embedding = new double[count][];
        density = new double[count][count][];
        pair = new double[count][count][];
    }
}
