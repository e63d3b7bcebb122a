package dev.saddler;

import java.util.Optional;

/** Recognises points from which a climb cannot succeed, such as where a molecule has fallen apart. The fast engines then try another way. */
@FunctionalInterface
public interface Guard {
    /** What is wrong with a point, as a clause such as "the atoms drifted apart". Empty if nothing is. */
    Optional<String> objection(double[] x);
}
