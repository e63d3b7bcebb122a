package dev.saddler.internal.landscape;

import dev.saddler.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The probes that are still to run, in an order that depends on what was found and on nothing else. Descents come first,
 * so that a landscape that is cut short has its connections. The other probes of all points take turns.
 */
final class ProbeQueue {
    /** A series ends after so many probes in a row find nothing new, for each direction that it has to cover. */
    private static final int PATIENCE = 16;

    private static final int COSTLY_PATIENCE = 2;
    /** Beyond these many directions no series covers them all. The points of a field have few soft ones. */
    private static final int MOST_DIRECTIONS = 60;

    private static final int FIELD_DIRECTIONS = 8;
    /** Its saddles of higher index mostly lie along the softest stable mode, where those above a minimum can be anywhere. */
    private static final int FIELD_SADDLE_DIRECTIONS = 3;

    /**
     * A landscape of few points has few series, and in many dimensions a high saddle can be the end of one climb in a
     * thousand. So a cheap energy gets at least so many climbs in all, times the square of its directions, as far as
     * {@link #LEAST_WORK} goes.
     */
    private static final int LEAST_CLIMBS = 30;

    /** The rarest saddles of atoms are the symmetric ones, which have climbs of their own. */
    private static final int LEAST_CLIMBS_OF_ATOMS = 12;
    /** Climbs times coordinates: the work of a few seconds. */
    private static final int LEAST_WORK = 150_000;

    private final Deque<Probe> descents = new ArrayDeque<>();
    private final Deque<Series> turns = new ArrayDeque<>();
    private final Map<Probe, Series> series = new LinkedHashMap<>();
    private final Problem problem;
    private final int freedom;
    private final int leastClimbs;

    /** The probes of one kind from one point. */
    private static final class Series {
        final Probe first;
        final int patience;
        int issued;
        int quota;

        Series(Probe first, int patience) {
            this.first = first;
            this.patience = patience;
            quota = patience;
        }
    }

    ProbeQueue(Problem problem, int freedom, int coordinates) {
        this.problem = problem;
        this.freedom = freedom;
        leastClimbs = problem.costlyEnergy() || problem.sampled()
                ? 0
                : (int) Math.min(
                        (KnownPoints.endsClimbsEarly(problem) ? LEAST_CLIMBS_OF_ATOMS : LEAST_CLIMBS)
                                * Math.pow(freedom, 2),
                        (double) LEAST_WORK / coordinates);
    }

    /** Plans the probes from a new point. */
    void open(Vertex vertex, boolean upward) {
        for (int number = 0; number < 2 * vertex.index; number++) {
            descents.add(new Probe(vertex, Probe.Kind.DESCENT, number));
        }
        boolean field = problem.sampled();
        int each = problem.costlyEnergy() || field ? COSTLY_PATIENCE : PATIENCE;
        if (vertex.index > 1) {
            begin(new Probe(vertex, Probe.Kind.DOWNWARD, 0), (2 + each) * vertex.index);
        }
        int directions = !field ? MOST_DIRECTIONS : vertex.index == 0 ? FIELD_DIRECTIONS : FIELD_SADDLE_DIRECTIONS;
        if (upward) {
            begin(new Probe(vertex, Probe.Kind.UPWARD, 0), each * Math.min(freedom, directions));
        }
    }

    private void begin(Probe first, int patience) {
        var begun = new Series(first, patience);
        series.put(first, begun);
        turns.add(begun);
    }

    /** Lengthens the series of a probe that found a new point, to twice the probes that this took. */
    void extend(Probe probe) {
        Series successful = series.get(new Probe(probe.origin(), probe.kind(), 0));
        if (successful != null) {
            if (successful.issued == successful.quota) {
                turns.add(successful);
            }
            successful.quota = Math.max(successful.quota, 2 * (probe.number() + 1) + successful.patience);
        }
    }

    /** Once nothing is left to do, divides what is left of the least number of climbs among the points. */
    void addRemainingClimbs() {
        if (!isEmpty()) {
            return;
        }
        List<Series> climbs = series.values().stream()
                .filter(each -> each.first.kind() == Probe.Kind.UPWARD)
                .toList();
        int remaining =
                leastClimbs - climbs.stream().mapToInt(each -> each.issued).sum();
        if (remaining > 0) {
            for (Series each : climbs) {
                each.quota += 1 + remaining / climbs.size();
                turns.add(each);
            }
        }
    }

    /** Puts back a probe that did not get to its end. */
    void repeat(Probe probe) {
        descents.add(probe);
    }

    /** Drops all but the descents, and returns whether there was anything to drop. */
    boolean close() {
        boolean open = !turns.isEmpty();
        turns.clear();
        series.clear();
        return open;
    }

    boolean isEmpty() {
        return descents.isEmpty() && turns.isEmpty();
    }

    List<Probe> take(int most) {
        List<Probe> round = new ArrayList<>();
        while (round.size() < most && !descents.isEmpty()) {
            round.add(descents.remove());
        }
        while (round.size() < most && !turns.isEmpty()) {
            Series next = turns.remove();
            round.add(new Probe(next.first.origin(), next.first.kind(), next.issued++));
            if (next.issued < next.quota) {
                turns.add(next);
            }
        }
        return round;
    }
}
