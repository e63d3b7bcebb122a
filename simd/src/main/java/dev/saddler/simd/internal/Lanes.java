package dev.saddler.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's vectors. Kernels pass none to a method of their own, since one that is not inlined allocates them. */
final class Lanes {
    static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;

    private Lanes() {}

    /** Refuses a processor with fewer than four lanes, on which the scalar loops do as well and wider code is emulated. */
    static void requireFour() {
        if (WIDEST.length() < 4) {
            throw new UnsupportedOperationException("this processor has " + WIDEST.length() + " lanes");
        }
    }
}
