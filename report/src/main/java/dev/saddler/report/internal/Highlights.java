package dev.saddler.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The searches that a reader wants to see first: one for each of the lowest energies, and some failures of each kind. */
final class Highlights {
    private static final int ENERGIES = 200;
    private static final int FAILURES = 5;

    /** Energies are told apart to the seven digits of a {@code float}, and points of a plane to two decimals. */
    private record Place(float energy, int cell) {}

    private final NavigableMap<Place, Integer> lowest =
            new TreeMap<>(Comparator.comparingDouble(Place::energy).thenComparingInt(Place::cell));

    private final Map<String, List<Integer>> failures = new TreeMap<>();

    void add(Brief brief) {
        if (brief.succeeded()) {
            long[] cell = Arrays.stream(brief.point())
                    .mapToLong(value -> Math.round(100 * value))
                    .toArray();
            lowest.putIfAbsent(new Place((float) brief.energy(), Arrays.hashCode(cell)), brief.task());
            if (lowest.size() > ENERGIES) {
                lowest.pollLastEntry();
            }
        } else {
            List<Integer> kind = failures.computeIfAbsent(brief.status(), status -> new ArrayList<>());
            if (kind.size() < FAILURES) {
                kind.add(brief.task());
            }
        }
    }

    /** The tasks by importance. Some occur twice. */
    List<Integer> tasks() {
        List<Integer> tasks = new ArrayList<>();
        lowest.values().stream().limit(1).forEach(tasks::add);
        failures.values().forEach(tasks::addAll);
        tasks.addAll(lowest.values());
        return tasks;
    }
}
