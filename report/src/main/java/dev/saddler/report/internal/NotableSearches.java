package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The searches that the page shows first: one for each of the lowest energies, and some failures of each kind. */
final class NotableSearches {
    private static final int ENERGIES = 200;
    private static final int FAILURES = 5;

    /** Energies are told apart to the seven digits of a {@code float}, and points of a plane to two decimals. */
    private record PointKey(float energy, int cell) {}

    private final NavigableMap<PointKey, Long> lowest =
            new TreeMap<>(Comparator.comparingDouble(PointKey::energy).thenComparingInt(PointKey::cell));

    private final Map<String, List<Long>> failures = new TreeMap<>();

    void add(LoggedRecord logged) {
        if (logged.succeeded()) {
            long[] cell = Arrays.stream(logged.point())
                    .mapToLong(value -> Math.round(100 * value))
                    .toArray();
            lowest.putIfAbsent(
                    new PointKey((float) logged.record().get(Member.ENERGY).doubleValue(), Arrays.hashCode(cell)),
                    logged.offset());
            if (lowest.size() > ENERGIES) {
                lowest.pollLastEntry();
            }
        } else {
            List<Long> kind = failures.computeIfAbsent(logged.status(), status -> new ArrayList<>());
            if (kind.size() < FAILURES) {
                kind.add(logged.offset());
            }
        }
    }

    /** Their offsets in the log, by importance. Some occur twice. */
    List<Long> offsets() {
        List<Long> offsets = new ArrayList<>();
        lowest.values().stream().limit(1).forEach(offsets::add);
        failures.values().forEach(offsets::addAll);
        offsets.addAll(lowest.values());
        return offsets;
    }
}
