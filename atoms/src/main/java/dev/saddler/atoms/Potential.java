package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.potential.LennardJones;
import dev.saddler.atoms.internal.potential.Morse;
import dev.saddler.atoms.internal.potential.PairCalculator;
import dev.saddler.atoms.internal.potential.PairFunction;

/** An energy model, which makes a {@link Calculator} for any structure. It may be shared between threads. */
@FunctionalInterface
public interface Potential extends AutoCloseable {
    /**
     * Prepares for structures with these atoms and this cell, at any positions.
     *
     * @throws InvalidInputException if the potential cannot describe the structure
     */
    Calculator bind(Structure structure);

    /** Ends the programs and connections that its calculators share. The built-in potentials have none. */
    @Override
    default void close() {}

    /**
     * 4ε((σ/r)¹² − (σ/r)⁶), shifted to zero at the cutoff.
     *
     * @param cutoff infinite for none, which a periodic structure does not allow
     */
    static Potential lennardJones(double epsilon, double sigma, double cutoff) {
        var function = new LennardJones(positive("epsilon", epsilon), positive("sigma", sigma));
        return pairs(function, sigma, cutoff);
    }

    /**
     * D(exp(−2a(r − rₑ)) − 2 exp(−a(r − rₑ))), shifted to zero at the cutoff.
     *
     * @param cutoff infinite for none, which a periodic structure does not allow
     */
    static Potential morse(double depth, double stiffness, double distance, double cutoff) {
        var function = new Morse(positive("D", depth), positive("a", stiffness), positive("re", distance));
        return pairs(function, distance, cutoff);
    }

    private static Potential pairs(PairFunction function, double size, double cutoff) {
        if (!(cutoff > 0)) {
            throw new InvalidInputException("cutoff is " + cutoff + "; give a distance above 0");
        }
        // Without a cutoff the pair list grows as N², and takes 200 MB at this size.
        int maxWithoutCutoff = 10_000;
        return structure -> {
            if (Double.isInfinite(cutoff) && structure.size() > maxWithoutCutoff) {
                throw new InvalidInputException(structure.size() + " atoms are more than the limit of "
                        + maxWithoutCutoff + " for a potential without a cutoff; set one (--set cutoff=...)");
            }
            return new PairCalculator(structure, function, size, cutoff);
        };
    }

    private static double positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " is " + value + "; give a finite number above 0");
        }
        return value;
    }
}
