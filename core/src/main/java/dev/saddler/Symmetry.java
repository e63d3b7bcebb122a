package dev.saddler;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The maps that leave an energy unchanged, such as rigid motions or the shifts of a grid. Distances are in the
 * problem's own measure. The default problem has no symmetry but the identity.
 */
public interface Symmetry {
    /**
     * Whether some symmetry maps {@code a} to within about {@code tolerance} of {@code b}. Landscapes merge such points. It
     * may be called from several threads at once.
     */
    boolean same(double[] a, double[] b, double tolerance);

    /**
     * The affine map, among those that cost no energy all the way, that takes {@code moving} nearest to {@code fixed}. It
     * returns new arrays. Paths join points under these maps alone: a rotation costs no energy, whereas two atoms cross a barrier to swap.
     */
    default UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        return double[]::clone;
    }

    /**
     * Whether such maps take {@code a} to {@code b} although {@link #alignment} leaves the two further apart than {@code
     * tolerance}, as a shift by a part of a grid's cell does.
     */
    default boolean slides(double[] a, double[] b, double tolerance) {
        return false;
    }

    /**
     * Lengths that no symmetry changes, in a fixed order, or none. Where two points differ in one of them by more than a
     * tolerance, a landscape saves itself asking whether they are the {@link #same}.
     */
    default double[] invariants(double[] x) {
        return new double[0];
    }

    /**
     * The symmetries that keep a point to within {@code tolerance}, as linear maps of displacements from it, or some of
     * them. A landscape looks for symmetric saddles along the displacements that one of them keeps.
     */
    default List<UnaryOperator<double[]>> stabiliser(double[] x, double tolerance) {
        return List.of();
    }

    /**
     * For coordinates that are angles: points that differ by whole periods are one, and a path takes the short way round.
     *
     * @param periods one for each coordinate, with 0 for those that are not periodic
     * @throws InvalidInputException if a period is negative or not finite
     */
    static Symmetry periodic(double... periods) {
        return new PeriodicSymmetry(periods);
    }
}
