package dev.saddler.internal.evaluation;

import dev.saddler.Energy;
import java.util.List;

/** An energy that can work on several points at once. */
public interface BatchEnergy extends Energy {
    /** Computes the answers at these points, each of which is about to be asked for once. */
    void prepare(List<double[]> points);
}
