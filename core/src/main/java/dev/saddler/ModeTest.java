package dev.saddler;

import java.util.List;
import java.util.Optional;

/** Tells the saddle that was meant from others of its index, by its unstable modes. See {@link Options#withModeTest}. */
@FunctionalInterface
public interface ModeTest {
    /** What is wrong with the unstable modes at a point, as a clause such as "it leaves 1-2 unchanged". Empty if nothing is. */
    Optional<String> objection(double[] point, List<double[]> unstable);
}
