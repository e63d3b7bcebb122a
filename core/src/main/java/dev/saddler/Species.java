package dev.saddler;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Tells which minima are one substance, as all conformers of a molecule are. {@link Chain#barrier} joins two species by
 * way of any of their minima. Without this part of a {@link Problem}, or between two minima of one species, it joins the
 * minima themselves.
 */
public interface Species {
    /** Whether two minima are of one species. */
    boolean same(double[] a, double[] b);

    /** Whether a point of a descent from {@code saddle} belongs so clearly to the species of {@code minimum} that the descent may stop. */
    boolean reached(double[] point, double[] minimum, double[] saddle);

    /** As {@link Symmetry#alignment}, for two points of one species. The map may also renumber like atoms. */
    UnaryOperator<double[]> alignment(double[] moving, double[] fixed);

    /** How much has to change between the species of two minima, in any unit. */
    double distance(double[] a, double[] b);

    /**
     * The two ends of a first guess of the way between two species, aligned. Later attempts, counted from 0, give other ends
     * where there is a choice, such as another numbering of like atoms.
     */
    List<double[]> endsOfGuess(double[] from, double[] to, int attempt);

    /** Holds, at their values in {@code point}, the coordinates that tell two such ends apart. Empty if there are none. */
    Optional<Constraints> holdChanges(double[] from, double[] to, double[] point);

    /** A reflection that leaves the energy unchanged, if there is one. It may take a species to another. */
    Optional<UnaryOperator<double[]>> mirror();
}
