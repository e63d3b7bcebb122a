package dev.saddler;

import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * The bounds of a {@link Landscape}, and the options of its searches.
 *
 * <p>Immutable. Each {@code with} method returns a changed copy, and throws {@link InvalidInputException} on a value out of range.
 */
public final class LandscapeOptions {
    private final Values values;

    private LandscapeOptions(Values values) {
        this.values = values;
    }

    /** No bound but 1,000 points, on one thread. */
    public static LandscapeOptions defaults() {
        return new LandscapeOptions(new Values());
    }

    /**
     * Sets the engine, the tolerances and the seed of the searches. The index is ignored. The budget of evaluations holds
     * for all searches together, with their index checks. The listener is called from all threads.
     */
    public LandscapeOptions withSearch(Options search) {
        search.requireCheck();
        return with(copy -> copy.search = search);
    }

    /** Sets the highest index to look for. The default is the start's, and at least 1. */
    public LandscapeOptions withMaxIndex(int index) {
        Require.atLeast("max-index", index, 0);
        return with(copy -> copy.maxIndex = OptionalInt.of(index));
    }

    /** Leaves out the points above an energy, and does not search on from them. */
    public LandscapeOptions withMaxEnergy(double energy) {
        if (Double.isNaN(energy)) {
            throw new InvalidInputException("max-energy is NaN; give a number");
        }
        return with(copy -> copy.maxEnergy = energy);
    }

    public LandscapeOptions withMaxPoints(int points) {
        Require.atLeast("max-points", points, 1);
        return with(copy -> copy.maxPoints = points);
    }

    /** Runs searches side by side. The result does not depend on it. */
    public LandscapeOptions withThreads(int threads) {
        Require.atLeast("threads", threads, 1);
        return with(copy -> copy.threads = threads);
    }

    /**
     * Sets whether a start that is far from any stationary point keeps its symmetry while it relaxes. The landscape may then
     * begin at a symmetric saddle. By default it begins at the minimum below such a start.
     */
    public LandscapeOptions withSymmetricStart(boolean kept) {
        return with(copy -> copy.symmetricStart = kept);
    }

    public boolean symmetricStart() {
        return values.symmetricStart;
    }

    public LandscapeOptions withMemory(SearchMemory memory) {
        return with(copy -> copy.memory = memory);
    }

    public Options search() {
        return values.search;
    }

    public OptionalInt maxIndex() {
        return values.maxIndex;
    }

    public double maxEnergy() {
        return values.maxEnergy;
    }

    public int maxPoints() {
        return values.maxPoints;
    }

    public int threads() {
        return values.threads;
    }

    public SearchMemory memory() {
        return values.memory;
    }

    private LandscapeOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new LandscapeOptions(copy);
    }

    private static final class Values extends Copyable<Values> {
        Options search = Options.index(0);
        OptionalInt maxIndex = OptionalInt.empty();
        double maxEnergy = Double.POSITIVE_INFINITY;
        int maxPoints = 1000;
        int threads = 1;
        boolean symmetricStart;
        SearchMemory memory = SearchMemory.NONE;
    }
}
