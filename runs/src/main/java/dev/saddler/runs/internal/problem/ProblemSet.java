package dev.saddler.runs.internal.problem;

import dev.saddler.Energy;
import dev.saddler.Options;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An energy with its starts, of whatever kind. It may be shared between threads. */
public interface ProblemSet extends AutoCloseable {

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

    /** Whether the coordinates of a point mean the same here as with other values of the parameters. */
    default boolean sharesCoordinates(ProblemSet other) {
        return true;
    }

    /** Prepares one start for one thread. Calls of an outside calculator go through {@code journal}. */
    ProblemInstance open(int start, UnaryOperator<Energy> journal);

    /** As {@link #open}, for a start whose parts may be moved against each other, as the molecules of a reactant may. */
    default ProblemInstance openReactant(int start, UnaryOperator<Energy> journal) {
        return open(start, journal);
    }

    /** Whether the energy comes from another program. Its answers are then journaled. */
    boolean external();

    /** The number of searches that run in parallel. */
    default int threads(Settings settings) {
        return settings.whole(Key.THREADS, 1).orElse(defaultThreads());
    }

    /** As {@link #threads}, if the user gives no number. */
    default int defaultThreads() {
        return external() ? 1 : Runtime.getRuntime().availableProcessors();
    }

    /** Checks or changes the options of all searches on this kind of energy. */
    default Options adjust(Options options) {
        return options;
    }

    /** The name of the structure file that lists the points of all records, if there is one. */
    default Optional<String> pointsFile() {
        return Optional.empty();
    }

    /** One entry of the {@link #pointsFile}. {@code point} is as {@link ProblemInstance#expand} gives it. */
    default String formatPoint(int start, PointLabel label, double[] point) {
        return "";
    }

    /** The calls of the energy with which this process has found its symmetries. They belong to no search. */
    default long symmetryCalls() {
        return 0;
    }

    /** Warnings to print before the run. */
    default List<String> notices() {
        return List.of();
    }

    /** Sets the receiver of messages during the run, such as the address that a server listens on. */
    default void reportTo(Consumer<String> notes) {}

    /** Ends the programs and connections that instances share. */
    @Override
    default void close() {}
}
