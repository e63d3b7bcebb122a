package dev.saddler.internal.identity;

import dev.saddler.Constraints;
import dev.saddler.Result;
import dev.saddler.Species;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What counts as one minimum of a chain: a place, or a {@link Species}. */
public interface MinimumIdentity {
    boolean same(Result a, Result b);

    /** Whether a descent from {@code saddle} that has come to {@code point} is sure to end at {@code minimum}. */
    boolean reached(EvaluatedPoint point, Result minimum, double[] saddle);

    /** The map that takes {@code moving} nearest to {@code fixed} and keeps its identity. */
    UnaryOperator<double[]> alignment(double[] moving, double[] fixed);

    double distance(double[] a, double[] b);

    /** See {@link Species#endsOfGuess}. */
    List<double[]> endsOfGuess(double[] from, double[] to, int attempt);

    /** Whether a minimum stands for many, so that a gap has several guesses and a descent has many ways. */
    default boolean ofSpecies() {
        return false;
    }

    /** Whether nothing of a reaction is left at a point, beside the minimum: it differs by its conformation at most. */
    default boolean deepIn(double[] point, Result minimum) {
        return false;
    }

    /** See {@link Species#holdChanges}. */
    default Optional<Constraints> holdChanges(double[] from, double[] to, double[] point) {
        return Optional.empty();
    }

    /** See {@link Species#mirror}. */
    default Optional<UnaryOperator<double[]>> mirror() {
        return Optional.empty();
    }
}
