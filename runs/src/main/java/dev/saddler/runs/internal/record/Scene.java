package dev.saddler.runs.internal.record;

import com.google.gson.JsonObject;
import dev.saddler.atoms.Structure;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.runs.internal.input.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The kind of a problem, with what a report needs to draw its points. */
public interface Scene extends JsonValue {
    /** Plain coordinates, of a {@code formula} or a {@code command}. */
    record OfVector(String kind) implements Scene {
        @Override
        public Object toJson() {
            return Map.of("kind", kind);
        }
    }

    /** Atoms. Their labels are run-length encoded: a label, then the number of consecutive atoms that have it. */
    record OfAtoms(Structure frame) implements Scene {
        @Override
        public Object toJson() {
            boolean[] free = frame.free();
            List<Integer> axes = List.of(0, 1, 2);
            return new JsonBuilder()
                    .put("kind", "atoms")
                    .put("species", runLengths(frame::symbol))
                    .put("frozen", runLengths(atom -> frozenLabel(free, atom)))
                    .put(
                            "cell",
                            frame.cell()
                                    .map(cell -> axes.stream().map(cell::vector).toList()))
                    .put(
                            "periodic",
                            frame.cell()
                                    .map(cell ->
                                            axes.stream().map(cell::periodic).toList()));
        }

        /** {@code T} if all three coordinates of an atom are frozen, and otherwise {@code F}. */
        public static String frozenLabel(boolean[] free, int atom) {
            return free[3 * atom] || free[3 * atom + 1] || free[3 * atom + 2] ? "F" : "T";
        }

        private List<Object> runLengths(IntFunction<String> label) {
            List<Object> runs = new ArrayList<>();
            for (int atom = 0, first = 0; atom < frame.size(); atom++) {
                if (atom + 1 == frame.size() || !label.apply(atom + 1).equals(label.apply(atom))) {
                    runs.addAll(List.of(label.apply(atom), atom + 1 - first));
                    first = atom + 1;
                }
            }
            return runs;
        }
    }

    /** A field on a grid. */
    record OfField(Grid grid) implements Scene {
        /** The scene of a logged outcome, or an unchecked exception if that is missing or damaged. */
        public static OfField of(Outcome outcome) {
            JsonObject json = Json.of(Objects.requireNonNull(outcome.details().get("scene")))
                    .getAsJsonObject();
            Boundary boundary =
                    Boundary.valueOf(json.get("boundary").getAsString().toUpperCase(Locale.ROOT));
            return new OfField(
                    Grid.of(boundary, Json.toInts(json.get("grid"))).withSize(Json.toDoubles(json.get("size"))));
        }

        @Override
        public Object toJson() {
            return new JsonBuilder()
                    .put("kind", "field")
                    .put("grid", grid.shape())
                    .put(
                            "size",
                            IntStream.range(0, grid.rank())
                                    .mapToDouble(grid::size)
                                    .toArray())
                    .put("boundary", Settings.label(grid.boundary()));
        }
    }
}
