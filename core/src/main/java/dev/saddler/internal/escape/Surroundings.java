package dev.saddler.internal.escape;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** What the geometry of one minimum says about the ways out of it. Several threads use it at once. */
public interface Surroundings {
    /** For a minimum of which nothing is known: random forces, and no symmetry. */
    static Surroundings unknown(int coordinates) {
        return (number, random) -> new Push(Vectors.random(coordinates, random), Optional.empty());
    }

    /** How the climb of this number sets out. */
    Push push(int number, SplittableRandom random);

    /** How many places the forces act at, without symmetric copies. */
    default int places() {
        return 1;
    }

    /** The affine maps that keep the minimum and the energy. */
    default List<UnaryOperator<double[]>> symmetries() {
        return List.of(double[]::clone);
    }

    /** Maps that keep the neighbourhood of the defect alone, so that the image of a saddle is a good guess of another. */
    default List<UnaryOperator<double[]>> localSymmetries() {
        return List.of();
    }

    /** An affine map that keeps the energy and takes another minimum to this one, if there is any. */
    default Optional<UnaryOperator<double[]>> mapFrom(double[] other) {
        return Optional.empty();
    }
}
