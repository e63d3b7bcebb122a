package dev.saddler.internal.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Stationary points in order of energy, so that a new one is compared with few. Look-ups may run side by side. */
public final class PointsByEnergy<T> {
    private final NavigableMap<Double, List<Entry<T>>> entries = new TreeMap<>();
    private double largestGradient;

    private record Entry<T>(Signature signature, T item) {}

    /** Compares the place of the point in question with an item's. */
    @FunctionalInterface
    public interface Comparison<T> {
        boolean same(T item, double tolerance);
    }

    public void add(Signature signature, T item) {
        entries.computeIfAbsent(signature.energy(), energy -> new ArrayList<>(1))
                .add(new Entry<>(signature, item));
        largestGradient = Math.max(largestGradient, signature.gradientNorm());
    }

    /** The item of lowest energy that is the same point. */
    public Optional<T> find(Signature signature, double lengthScale, Comparison<T> comparison) {
        double window = signature.spread(new Signature(0, largestGradient, 0, Double.MIN_NORMAL), lengthScale);
        for (List<Entry<T>> level : entries.subMap(signature.energy() - window, true, signature.energy() + window, true)
                .values()) {
            for (Entry<T> entry : level) {
                if (signature.resembles(entry.signature, lengthScale)
                        && comparison.same(entry.item, signature.reach(entry.signature, lengthScale))) {
                    return Optional.of(entry.item);
                }
            }
        }
        return Optional.empty();
    }
}
