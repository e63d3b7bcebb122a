package dev.saddler.runs.internal.problem;

import com.google.gson.JsonObject;
import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import dev.saddler.runs.internal.problem.field.FieldProblemSet;
import dev.saddler.runs.internal.problem.vector.VectorProblemSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An energy with its starts, of whatever kind. It may be shared between threads. */
public interface ProblemSet extends AutoCloseable {
    /** Reads the kind of energy that the settings name, without a call of it. */
    static ProblemSet of(Settings settings) {
        List<Key> kinds = Stream.of(Key.FORMULA, Key.FIELD, Key.ATOMS)
                .filter(settings::has)
                .toList();
        if (kinds.size() > 1) {
            throw settings.fault(
                    kinds.get(1), "the energy is given as " + kinds.get(0).label() + " already; keep one of the two");
        }
        if (settings.has(Key.ATOMS)) {
            return new AtomicProblemSet(settings);
        }
        if (settings.has(Key.FIELD)) {
            return new FieldProblemSet(settings);
        }
        if (settings.has(Key.FORMULA)) {
            return VectorProblemSet.ofFormula(settings);
        }
        if (settings.has(Key.COMMAND)) {
            return VectorProblemSet.ofCommand(settings);
        }
        throw new InvalidInputException(
                "no energy is given; name a problem file, or give --formula, --field, --atoms or --command");
    }

    /** What messages call this energy, such as "a formula". */
    String description();

    /** The number of starts that were given. */
    int starts();

    /** The ends that were given. */
    default List<PathEnd> ends() {
        return List.of();
    }

    /**
     * Whether a symmetry takes a point of one start to within a tolerance of a point of another. The points are as
     * {@link ProblemInstance#expand} gives them.
     */
    default boolean same(int start, double[] point, int otherStart, double[] other, double tolerance) {
        return Vectors.distance(point, other) <= tolerance;
    }

    /** Prepares one start for one thread. Calls of an outside calculator go through {@code journal}. */
    ProblemInstance open(int start, UnaryOperator<Energy> journal);

    /** Whether the energy comes from another program, whose answers are worth keeping. */
    boolean outside();

    /** The searches that may run side by side unless the user says otherwise. */
    default int usualThreads() {
        return outside() ? 1 : Runtime.getRuntime().availableProcessors();
    }

    /** Adds what this kind of energy brings to the options of all its searches. */
    default Options adjust(Options options) {
        return options;
    }

    /** The file that collects the points of all records in the field's own format, if there is one. */
    default Optional<String> collection() {
        return Optional.empty();
    }

    /** A record's entry in the {@link #collection}. {@code point} is as {@link ProblemInstance#expand} gives it. */
    default String collect(int start, JsonObject record, double[] point) {
        return "";
    }

    /** What the user should know before the work begins. */
    default List<String> notices() {
        return List.of();
    }

    /** Names where to say what happens while the work goes on, such as the address that a server waits on. */
    default void reportTo(Consumer<String> notes) {}

    /** Ends the programs and connections that instances share. */
    @Override
    default void close() {}
}
