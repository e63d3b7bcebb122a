package dev.saddler.runs.internal.task;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A call that an outside calculator has just answered. Calls that a journal replays are none.
 *
 * @param name the task's
 * @param number among the task's calls, from 1
 * @param phase what the call is for
 * @param energy NaN if the calculator failed at this point
 * @param curvature the lowest of the search's model at its last step, or NaN
 * @param frame the point with its energy and forces as extended XYZ, if the problem is of atoms
 */
public record AnsweredCall(
        String name,
        long number,
        String phase,
        double energy,
        double largestForce,
        double curvature,
        double seconds,
        Supplier<Optional<String>> frame) {}
