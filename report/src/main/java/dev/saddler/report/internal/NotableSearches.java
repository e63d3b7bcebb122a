package dev.saddler.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The searches that a reader wants to see first: one for each of the lowest energies, and some failures of each kind. */
final class NotableSearches {
    private static final int ENERGIES = 200;
    private static final int FAILURES = 5;

    /** Energies are told apart to the seven digits of a {@code float}, and points of a plane to two decimals. */
    private record Spot(float energy, int cell) {}

    private final NavigableMap<Spot, Long> lowest =
            new TreeMap<>(Comparator.comparingDouble(Spot::energy).thenComparingInt(Spot::cell));

    private final Map<String, List<Long>> failures = new TreeMap<>();

    void add(LoggedRecord brief) {
        if (brief.succeeded()) {
            long[] cell = Arrays.stream(brief.point())
                    .mapToLong(value -> Math.round(100 * value))
                    .toArray();
            lowest.putIfAbsent(new Spot((float) brief.energy(), Arrays.hashCode(cell)), brief.place());
            if (lowest.size() > ENERGIES) {
                lowest.pollLastEntry();
            }
        } else {
            List<Long> kind = failures.computeIfAbsent(brief.status(), status -> new ArrayList<>());
            if (kind.size() < FAILURES) {
                kind.add(brief.place());
            }
        }
    }

    /** Their places in the log, by importance. Some occur twice. */
    List<Long> places() {
        List<Long> places = new ArrayList<>();
        lowest.values().stream().limit(1).forEach(places::add);
        failures.values().forEach(places::addAll);
        places.addAll(lowest.values());
        return places;
    }
}
