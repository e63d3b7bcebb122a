package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.TwoStates;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.problem.ChainEnds;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.ProblemInstance;
import java.util.Arrays;
import java.util.Optional;

/**
 * A frame of {@code --end}.
 *
 * @param place where it is, for messages
 * @param match the value of {@code --match}, if that is given
 * @param fixed whether {@code --fix} says which atoms are frozen, whatever this frame says
 */
record EndFrame(Structure structure, String place, Optional<Match> match, boolean fixed) implements PathEnd {
    enum Match {
        AUTO,
        KEEP
    }

    @Override
    public double[] in(ProblemInstance start) {
        return InputFiles.at(place, () -> start.atoms().orElseThrow().pointOf(structure));
    }

    @Override
    public ChainEnds pairedWith(ProblemInstance start, boolean forBarrier) {
        AtomicSystem system = start.atoms().orElseThrow();
        boolean renumber = match.map(Match.AUTO::equals).orElse(forBarrier);
        boolean[] free = structure.free();
        if (fixed) {
            Arrays.fill(free, true);
        }
        Structure end = structure.withFree(free);
        return ChainEnds.of(InputFiles.at(
                place,
                () -> forBarrier
                        ? TwoStates.forBarrier(system, end, renumber)
                        : TwoStates.forPath(system, end, renumber)));
    }

    /** The same end for a {@link FreeCellInstance}. Its atoms keep their numbers. */
    PathEnd inFreeCell() {
        return new PathEnd() {
            @Override
            public double[] in(ProblemInstance start) {
                return InputFiles.at(
                        place, () -> ((FreeCellInstance) start).system().pointOf(structure));
            }

            @Override
            public Optional<String> name() {
                return structure.name();
            }
        };
    }

    @Override
    public Optional<String> name() {
        return structure.name();
    }
}
