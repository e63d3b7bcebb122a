package dev.saddler.runs.internal.run;

import dev.saddler.internal.identity.PointsByEnergy;
import dev.saddler.internal.identity.Signature;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonValue;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/** Sorts the points of many searches into those that are equal under the problem's symmetries, in bounded memory. */
public final class PointGroups {
    /** The doubles that all groups may hold (32 MiB). A group takes its coordinates plus {@link #OVERHEAD}. */
    private static final int STORAGE = 1 << 22;

    private static final int OVERHEAD = 48;

    private final ProblemSet problems;
    private final double lengthScale;
    private final PointsByEnergy<Representative> representatives = new PointsByEnergy<>();
    private final List<Group> groups = new ArrayList<>();
    private int capacity = STORAGE;
    private int ungrouped;

    /** Equal points: the name, energy and index of the first, and how many searches reached one. */
    public record Group(String name, double energy, OptionalInt index, int count) implements JsonValue {
        @Override
        public Object toJson() {
            return new JsonBuilder()
                    .put("name", name)
                    .put("energy", energy)
                    .put("index", index)
                    .put("count", count);
        }
    }

    /** The first point of a group, with which later ones are compared. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Representative(int group, int source, double[] point) {}

    PointGroups(ProblemSet problems, double lengthScale) {
        this.problems = problems;
        this.lengthScale = lengthScale;
    }

    /** Adds the record of a search that succeeded. */
    void add(int source, PointRecord record) {
        // A free cell is part of the point.
        double[] point = record.find(Member.POINT)
                .map(x -> record.find(Member.CELL)
                        .map(cell -> DoubleStream.concat(Arrays.stream(x), Arrays.stream(cell))
                                .toArray())
                        .orElse(x))
                .orElse(null);
        if (point == null) {
            ungrouped++;
            return;
        }
        double energy = record.get(Member.ENERGY);
        OptionalInt index = record.get(Member.INDEX);
        Signature signature = Signature.of(
                energy, record.get(Member.GRADIENT_NORM), index.orElse(-1), record.get(Member.EIGENVALUES));
        double[] scales = record.find(Member.SCALES).orElse(new double[0]);
        double length = Arrays.stream(scales).max().orElse(lengthScale);
        Optional<Representative> known = representatives.find(
                signature,
                length,
                (first, tolerance) -> problems.same(
                        source, point, first.source, stretched(first.point, point, scales, length), tolerance));
        if (known.isPresent()) {
            Group old = groups.get(known.get().group);
            groups.set(known.get().group, new Group(old.name, old.energy, old.index, old.count + 1));
        } else if (capacity >= point.length + OVERHEAD) {
            capacity -= point.length + OVERHEAD;
            representatives.add(signature, new Representative(groups.size(), source, point));
            groups.add(new Group(record.get(Member.NAME), energy, index, 1));
        } else {
            ungrouped++;
        }
    }

    /** Moves a point from the {@code centre} so that each variable's difference counts in proportion to its own scale. */
    private static double[] stretched(double[] point, double[] centre, double[] scales, double length) {
        double[] moved = point.clone();
        for (int i = 0; i < scales.length; i++) {
            moved[i] = centre[i] + (point[i] - centre[i]) * length / scales[i];
        }
        return moved;
    }

    /** The groups in order of energy. */
    public List<Group> sorted() {
        return groups.stream().sorted(Comparator.comparingDouble(Group::energy)).toList();
    }

    /** The points that are in no group, because they are too large for a record or came when the memory for groups was full. */
    public int ungrouped() {
        return ungrouped;
    }
}
