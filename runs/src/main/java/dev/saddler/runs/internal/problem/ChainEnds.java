package dev.saddler.runs.internal.problem;

import dev.saddler.Problem;
import dev.saddler.atoms.TwoStates;
import java.util.Optional;

/**
 * The two ends of one chain, in the problem that joins them.
 *
 * @param atoms what is known of them as atoms, if they are such
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record ChainEnds(Problem problem, double[] from, double[] to, Optional<TwoStates> atoms) {
    public static ChainEnds of(TwoStates atoms) {
        return new ChainEnds(atoms.problem(), atoms.start(), atoms.end(), Optional.of(atoms));
    }
}
