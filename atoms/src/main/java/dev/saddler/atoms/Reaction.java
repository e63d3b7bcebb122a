package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.ModeTest;
import dev.saddler.Options;
import dev.saddler.atoms.internal.AtomLabels;
import dev.saddler.atoms.internal.coordinates.BondRates;
import dev.saddler.atoms.internal.coordinates.InternalCoordinate;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The bonds that form and break in a reaction. They determine the initial direction of a search, and test its result. Immutable. */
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
        double[] bondGradient = new double[start.length];
        gradients(system, start).forEach(gradient -> Vectors.add(bondGradient, 1, gradient));
        changes.forEach(change -> system.join(change.first, change.second));
        if (!(Vectors.norm(TangentSpace.ofMetric(system.problem(), start).gradient(bondGradient))
                > Vectors.DEPENDENT)) {
            throw new InvalidInputException(
                    "the bonds that form and break cannot change that way; check them against the frozen atoms and what is held");
        }
        TangentSpace space = TangentSpace.ofPrior(system.problem(), start);
        return Optional.of(space.step(space.gradient(bondGradient)));
    }

    /**
     * A test for {@link Options#withModeTest}: the unstable mode must lengthen the breaking bonds while it shortens the
     * forming ones. Of four bonds or more, a quarter may be at rest.
     */
    public ModeTest modeTest(AtomicSystem system) {
        return (point, unstable) -> {
            if (changes.isEmpty()) {
                return Optional.empty();
            }
            double[] rates = BondRates.of(gradients(system, point), unstable);
            return BondRates.fit(rates) ? Optional.empty() : Optional.of(describe(rates));
        };
    }

    private String describe(double[] rates) {
        var text = new StringJoiner(", ", "for each unit of length, its mode changes the bond ", "");
        for (int k = 0; k < rates.length; k++) {
            Change change = changes.get(k);
            text.add(String.format(
                    Locale.ROOT,
                    "%s by %+.2f (to %s)",
                    AtomLabels.of(change.first, change.second),
                    change.sign * rates[k],
                    change.sign > 0 ? "break" : "form"));
        }
        return text.toString();
    }

    /** ±∇r of each bond at a point. A bond joins the images that are nearest at the start. */
    private List<double[]> gradients(AtomicSystem system, double[] point) {
        Structure start = system.structureAt(system.start());
        var free = new FreeCoordinates(start);
        var lattice = new Lattice(start);
        List<double[]> gradients = new ArrayList<>();
        for (Change change : changes) {
            double[] gradient = new double[point.length];
            new InternalCoordinate(new int[] {change.first, change.second}, start.positions(), free, lattice)
                    .evaluate(free.positions(point), gradient);
            gradients.add(Vectors.scale(gradient, change.sign));
        }
        return gradients;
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
