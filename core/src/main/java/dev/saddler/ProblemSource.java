package dev.saddler;

import java.util.function.Consumer;

/** Gives each search a problem of its own, for problems that serve one thread at a time or hold a calculator. */
@FunctionalInterface
public interface ProblemSource {
    /** Runs {@code work} on a copy of the problem that nothing else uses meanwhile, and then releases the copy. */
    void lend(Consumer<Problem> work);
}
