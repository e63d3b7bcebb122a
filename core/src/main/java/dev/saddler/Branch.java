package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.continuation.BranchData;
import dev.saddler.internal.continuation.Continuation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** One stationary point, followed as a parameter of the energy changes. Every call is counted in one of the points. */
public final class Branch {
    private final BranchData data;

    private Branch(BranchData data) {
        this.data = data;
    }

    /**
     * Searches from {@code start} at the first value, for the index of the options, and follows that point through the other
     * values, whatever its index becomes. The options' budgets hold for each value.
     *
     * @param family gives the problem at any value between the given ones, always with the same coordinates
     * @throws InvalidInputException as {@link Saddler#find} does, or if the values are none or not finite
     */
    public static Branch follow(DoubleFunction<Problem> family, double[] values, double[] start, Options options) {
        if (values.length == 0 || !Vectors.finite(values)) {
            throw new InvalidInputException("a branch needs one or more finite values of its parameter");
        }
        return new Branch(new Continuation(family, values[0], start, options).through(values));
    }

    /** A point for each value in turn, as far as the branch goes. One that is converged has a checked index, of any size. */
    public List<Result> points() {
        return data.points();
    }

    /** {@link Status#CONVERGED} if each value has a checked point; {@link Status#DIVERGED} if the branch ends before. */
    public Status status() {
        return data.status();
    }

    /** The value at which the branch turns back, to about 10⁻⁷ of the step between two values, if it ends so. */
    public OptionalDouble fold() {
        return data.fold();
    }

    /** Why the branch ended early. Empty if it did not. */
    public Optional<String> message() {
        return data.message();
    }
}
