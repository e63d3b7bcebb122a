package dev.saddler.internal.search;

import java.util.List;

/** An engine, as the driver sees it: it proposes the next point. */
public interface Stepper {
    /**
     * Returns the next point, with a finite energy and gradient.
     *
     * @throws LostException if this way leads nowhere
     */
    Site next(Site here);

    /** The lowest eigenvalues that the last step was based on. */
    double[] curvatures();

    /** The penalty factor of the last step. */
    double rho();

    /** The modes that the last step climbed along, in the problem's coordinates. Empty before the first. */
    List<double[]> modes();
}
