package dev.saddler.atoms.internal.potential;

import java.util.List;

/** The functions of an embedded-atom potential as {@link PiecewiseCubics}. Elements are indexed in the file's order. */
public final class EamTables {
    public final List<String> elements;
    final double densityStep;
    final double distanceStep;
    final double cutoff;
    /** The density of the embedding tables' first value. Only {@code eam/he} has another than 0. */
    double lowestDensity;

    /** The steps of density between the end of those tables and the start of their linear continuation. */
    int densityGap;

    /** F(ρ) in eV, indexed by element. */
    final double[][] embedding;
    /** {@code density[i][j]} is the density ρⱼᵢ(r) that an atom of element j contributes at an atom of element i. */
    final double[][][] density;
    /** {@code pair[i][j]} is r φᵢⱼ(r) in eV Å. */
    final double[][][] pair;

    /** Allocates empty tables for the reader to fill. The distance step and the cutoff are in Å. */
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
