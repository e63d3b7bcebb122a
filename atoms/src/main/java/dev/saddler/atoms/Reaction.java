package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.atoms.internal.AtomLabels;
import dev.saddler.atoms.internal.coordinates.InternalCoordinate;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The bonds that form and break in a reaction. They determine the initial direction of a search. Immutable. */
public final class Reaction {
    /** No bond changes. */
    public static final Reaction NONE = new Reaction(List.of());

    private final List<Change> changes;

    private record Change(int first, int second, int sign) {}

    private Reaction(List<Change> changes) {
        this.changes = changes;
    }

    /** Adds a bond that forms between two atoms, counted from 0. */
    public Reaction forming(int first, int second) {
        return with(first, second, -1);
    }

    /** Adds a bond that breaks between two atoms, counted from 0. */
    public Reaction breaking(int first, int second) {
        return with(first, second, 1);
    }

    /**
     * A direction at the system's start, for {@link Options#withDirection}, that lengthens the breaking bonds and
     * shortens the forming ones with the least strain elsewhere. It is M⁻¹ Σ ±∇r over those bonds, where M is the
     * prior, restricted to the motions that the constraints allow. Empty if no bond was named. From then on the
     * system counts the two atoms of each bond as one fragment, however far apart they are.
     *
     * @throws InvalidInputException if frozen atoms or holds keep the bonds from changing
     */
    public Optional<double[]> direction(AtomicSystem system) {
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        double[] start = system.start();
        Structure structure = system.structureAt(start);
        var free = new FreeCoordinates(structure);
        double[] positions = structure.positions();
        double[] bondGradient = new double[start.length];
        double[] gradient = new double[start.length];
        for (Change change : changes) {
            new InternalCoordinate(new int[] {change.first, change.second}, positions, free, new Lattice(structure))
                    .evaluate(positions, gradient);
            Vectors.add(bondGradient, change.sign, gradient);
            system.join(change.first, change.second);
        }
        if (!(Vectors.norm(TangentSpace.ofMetric(system.problem(), start).gradient(bondGradient))
                > Vectors.DEPENDENT)) {
            throw new InvalidInputException(
                    "the bonds that form and break cannot change that way; check them against the frozen atoms and what is held");
        }
        TangentSpace space = TangentSpace.ofPrior(system.problem(), start);
        return Optional.of(space.step(space.gradient(bondGradient)));
    }

    private Reaction with(int first, int second, int sign) {
        var change = new Change(Math.min(first, second), Math.max(first, second), sign);
        if (first == second
                || changes.stream().anyMatch(old -> old.first == change.first && old.second == change.second)) {
            throw new InvalidInputException(AtomLabels.of(first, second)
                    + (first == second
                            ? " is no bond; name two different atoms"
                            : " is named twice; a bond either forms or breaks"));
        }
        return new Reaction(Stream.concat(changes.stream(), Stream.of(change)).toList());
    }
}
