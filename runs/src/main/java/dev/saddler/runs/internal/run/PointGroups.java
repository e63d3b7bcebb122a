package dev.saddler.runs.internal.run;

import com.google.gson.JsonObject;
import dev.saddler.internal.identity.PointsByEnergy;
import dev.saddler.internal.identity.Signature;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Sorts the points of many searches into those that are equal under the problem's symmetries, in bounded memory. */
public final class PointGroups {
    /** The numbers that the groups may hold, 32 MiB, of which each takes its coordinates and so many for the rest. */
    private static final int STORAGE = 1 << 22;

    private static final int OVERHEAD = 48;

    private final ProblemSet subject;
    private final double lengthScale;
    private final PointsByEnergy<Group> catalogue = new PointsByEnergy<>();
    private final List<Group> groups = new ArrayList<>();
    private int room = STORAGE;
    private int ungrouped;

    /** Equal points, known by the first of them. */
    public static final class Group {
        private final String name;
        private final Signature signature;
        private final int source;
        private final double[] point;
        private int count = 1;

        private Group(String name, Signature signature, int source, double[] point) {
            this.name = name;
            this.signature = signature;
            this.source = source;
            this.point = point;
        }

        public JsonObject toJson() {
            var json = new JsonObject();
            json.addProperty("name", name);
            json.add("energy", Json.number(signature.energy()));
            json.add(
                    "index",
                    Json.number(signature.index() < 0 ? OptionalInt.empty() : OptionalInt.of(signature.index())));
            json.addProperty("count", count);
            return json;
        }
    }

    PointGroups(ProblemSet subject, double lengthScale) {
        this.subject = subject;
        this.lengthScale = lengthScale;
    }

    /** Enters the record of a search that succeeded. */
    void add(int source, JsonObject record) {
        if (!record.has("point")) {
            ungrouped++;
            return;
        }
        double[] point = Json.toDoubles(record.getAsJsonArray("point"));
        Signature signature = Signature.of(
                record.get("energy").getAsDouble(),
                record.get("gradient_norm").getAsDouble(),
                record.get("index").isJsonNull() ? -1 : record.get("index").getAsInt(),
                Json.toDoubles(record.getAsJsonArray("eigenvalues")));
        Optional<Group> known = catalogue.find(
                signature,
                lengthScale,
                (group, tolerance) -> subject.same(source, point, group.source, group.point, tolerance));
        if (known.isPresent()) {
            known.get().count++;
        } else if (room >= point.length + OVERHEAD) {
            room -= point.length + OVERHEAD;
            var group = new Group(record.get("name").getAsString(), signature, source, point);
            groups.add(group);
            catalogue.add(signature, group);
        } else {
            ungrouped++;
        }
    }

    /** The groups in order of energy. */
    public List<Group> sorted() {
        return groups.stream()
                .sorted(Comparator.comparingDouble(group -> group.signature.energy()))
                .toList();
    }

    /** The points that are in no group, because they are too large for a record or came when the memory for groups was full. */
    public int ungrouped() {
        return ungrouped;
    }
}
