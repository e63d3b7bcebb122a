package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A symmetric map H with some Ritz pairs (θ, u) taken out, as the Schur complement H − Σ (Hu)(Hu)ᵀ/θ on the directions
 * orthogonal to them. By Sylvester's law its inertia is exactly that of H less those pairs, however rough they are.
 */
final class Deflation implements LinearMap {
    private final LinearMap map;
    private final List<double[]> excluded;
    private final List<double[]> images = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();

    Deflation(LinearMap map, List<double[]> excluded) {
        this.map = map;
        this.excluded = new ArrayList<>(excluded);
    }

    /** Takes out a pair whose eigenvalue is not zero. */
    void remove(double value, double[] mode, double[] image) {
        excluded.add(mode);
        images.add(image);
        values.add(value);
    }

    /** Takes out a zero mode. */
    void remove(double[] mode) {
        excluded.add(mode);
    }

    int removed() {
        return excluded.size();
    }

    /** Keeps only the part of a vector that the map acts on, in place, and returns it. */
    double[] project(double[] vector) {
        Vectors.project(vector, excluded);
        return vector;
    }

    @Override
    public void apply(double[] vector, double[] product) {
        map.apply(vector, product);
        for (int i = 0; i < images.size(); i++) {
            Vectors.add(product, -Vectors.dot(images.get(i), vector) / values.get(i), images.get(i));
        }
        project(product);
    }

    /** Turns a vector of the complement into one with the same curvature under H itself, in place. */
    double[] lift(double[] vector, List<double[]> modesOfImages) {
        for (int i = 0; i < images.size(); i++) {
            Vectors.add(vector, -Vectors.dot(images.get(i), vector) / values.get(i), modesOfImages.get(i));
        }
        return vector;
    }
}
