package dev.saddler;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * A cheap energy of the same variables, in the same units, that guides {@link Saddler#find}, the iterative index check,
 * {@link Chain#descend} and {@link Chain#barrier}. Convergence and the index are judged on the problem's own energy. A helper
 * that fails or misleads is dropped. Immutable.
 */
public final class Helper {
    private final Energy energy;
    private final Optional<Descriptors> descriptors;
    private final Consumer<String> listener;

    private Helper(Energy energy, Optional<Descriptors> descriptors, Consumer<String> listener) {
        this.energy = energy;
        this.descriptors = descriptors;
        this.listener = listener;
    }

    public static Helper of(Energy energy) {
        return new Helper(energy, Optional.empty(), warning -> {});
    }

    /** Sets what the difference of the two energies is fitted in. The default is the variables, over their scales. */
    public Helper withDescriptors(Descriptors descriptors) {
        return new Helper(energy, Optional.of(descriptors), listener);
    }

    /** Sets the receiver of a warning each time the helper is dropped. */
    public Helper withListener(Consumer<String> listener) {
        return new Helper(energy, descriptors, listener);
    }

    public Energy energy() {
        return energy;
    }

    public Optional<Descriptors> descriptors() {
        return descriptors;
    }

    public Consumer<String> listener() {
        return listener;
    }
}
