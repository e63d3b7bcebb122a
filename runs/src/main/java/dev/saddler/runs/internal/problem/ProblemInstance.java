package dev.saddler.runs.internal.problem;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.record.Scene;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** One start with its problem. It serves one thread at a time. */
public interface ProblemInstance extends AutoCloseable {
    /** Points with more coordinates are left out of records, and kept in {@link #files}. */
    int LARGEST_POINT = 10_000;

    Problem problem();

    /** The atoms behind the problem, if it is of that kind. */
    default Optional<AtomicSystem> atoms() {
        return Optional.empty();
    }

    double[] start();

    /** The start's own name, if it has one. */
    default Optional<String> name() {
        return Optional.empty();
    }

    /** Adds what belongs to this start, such as a first direction, to the options. */
    default Options adjust(Options options) {
        return options;
    }

    /** Adds to the record of a point what belongs to its kind, such as a molecule's charge or a free cell's stress. */
    default PointRecord describe(PointRecord record, double[] point) {
        return record;
    }

    /** The nine numbers of the cell at a point, if that is free. */
    default Optional<double[]> cell(double[] point) {
        return Optional.empty();
    }

    /** A point as users see it: for atoms, with the frozen coordinates. */
    default double[] expand(double[] point) {
        return point;
    }

    /** A direction, laid out as {@link #expand} lays out points. */
    default double[] expandDirection(double[] direction) {
        return direction;
    }

    /** A random displacement with this standard deviation in each coordinate. */
    default double[] noise(double spread, SplittableRandom random) {
        return Vectors.scale(Vectors.normal(start().length, random), spread);
    }

    /** The largest force in an outside calculator's gradient, for showing progress. */
    default double largestForce(double[] gradient) {
        return Arrays.stream(gradient).map(Math::abs).max().orElse(0);
    }

    /** An outside calculator's answer as a frame of extended XYZ, if the problem is of atoms and the answer is finite. */
    default Optional<String> formatCall(String name, long number, double[] x, double energy, double[] gradient) {
        return Optional.empty();
    }

    /** What a report needs to draw this instance's points, such as the elements and the cell. */
    Scene scene();

    /**
     * Files that hold a point and its lowest mode in the formats usual for its kind, by their extensions.
     *
     * @param viewerFiles whether the run is small enough for files that only serve to look at a result
     */
    Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles);

    /** Frees the calculator for another search. */
    @Override
    default void close() {}
}
