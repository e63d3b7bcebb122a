package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.Energy;
import dev.saddler.atoms.Congruence;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.cell.Strains;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.PointLabel;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** {@code --cell free}: the frames of an {@link AtomicProblemSet}, each with its cell's strains as unknowns. */
public final class FreeCellProblemSet implements ProblemSet {
    /** The values of {@code --cell}. */
    enum Kind {
        FIXED,
        FREE
    }

    private final AtomicProblemSet atoms;
    private final double pressure;

    private FreeCellProblemSet(Settings settings) {
        for (Key key : List.of(Key.HOLD, Key.FORM, Key.BREAK, Key.HESSIAN, Key.MATCH, Key.TEMPERATURE)) {
            if (settings.has(key)) {
                throw settings.fault(key, "this option needs a fixed cell; leave out one of the two");
            }
        }
        pressure = settings.number(Key.PRESSURE).orElse(0.0);
        atoms = new AtomicProblemSet(settings);
    }

    /** The atoms that the settings name, in a free cell or a fixed one. */
    public static ProblemSet orFixed(Settings settings) {
        if (settings.choice(Key.CELL, Kind.values()).orElse(Kind.FIXED) == Kind.FREE) {
            return new FreeCellProblemSet(settings);
        }
        if (!settings.isFlag(Key.PRESSURE)) {
            // A problem file may give the pressure of a gas for its other commands.
            settings.text(Key.PRESSURE);
        }
        return new AtomicProblemSet(settings);
    }

    @Override
    public ProblemInstance open(int start, UnaryOperator<Energy> journal) {
        return atoms.openInFreeCell(start, pressure, journal);
    }

    @Override
    public List<PathEnd> ends() {
        return atoms.ends().stream().map(end -> ((EndFrame) end).inFreeCell()).toList();
    }

    /** The points have their cells after their positions. They are the same if both cells and the fractional coordinates are. */
    @Override
    public boolean same(int start, double[] point, int otherStart, double[] other, double tolerance) {
        if (point.length != other.length) {
            return false;
        }
        Structure first = structure(start, point);
        Structure second = structure(otherStart, other);
        var strains = new Strains(first);
        return Strains.handedAlike(first, second)
                && Vectors.norm(Strains.strain(strains.pointOf(second))) <= tolerance
                && Congruence.same(first, strains.unstrained(second), tolerance);
    }

    private Structure structure(int start, double[] point) {
        int size = point.length - 9;
        return AtomicFiles.moved(
                atoms.frame(start),
                Arrays.copyOf(point, size),
                Optional.of(Arrays.copyOfRange(point, size, point.length)));
    }

    @Override
    public String description() {
        return atoms.description() + " in a free cell";
    }

    @Override
    public int starts() {
        return atoms.starts();
    }

    @Override
    public boolean external() {
        return atoms.external();
    }

    @Override
    public Optional<String> pointsFile() {
        return atoms.pointsFile();
    }

    @Override
    public String formatPoint(int start, PointLabel label, double[] point) {
        return atoms.formatPoint(start, label, point);
    }

    @Override
    public void reportTo(Consumer<String> notes) {
        atoms.reportTo(notes);
    }

    @Override
    public void close() {
        atoms.close();
    }
}
