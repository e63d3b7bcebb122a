package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.atoms.Structure;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.runs.internal.input.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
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

    /**
     * A field on a grid.
     *
     * @param spins whether the components form a unit vector
     * @param outside the grid points beyond the domain's edge. In JSON, the points at which their runs begin and end
     */
    record OfField(Grid grid, List<String> components, boolean spins, BitSet outside) implements Scene {
        /** The scene of a logged outcome, or an unchecked exception if that is missing or damaged. */
        public static OfField of(Outcome outcome) {
            JsonObject json = Json.of(Objects.requireNonNull(outcome.details().get("scene")))
                    .getAsJsonObject();
            Boundary[] boundaries = Arrays.stream(
                            json.get("boundary").getAsString().split(","))
                    .map(kind -> Settings.choose(kind, Boundary.values()))
                    .toArray(Boundary[]::new);
            Grid grid = Grid.of(boundaries[0], Json.toInts(json.get("grid")))
                    .withBoundaries(boundaries)
                    .withSize(Json.toDoubles(json.get("size")))
                    .withOrigin(json.has("origin") ? Json.toDoubles(json.get("origin")) : new double[1]);
            List<String> components = json.has("components")
                    ? json.getAsJsonArray("components").asList().stream()
                            .map(JsonElement::getAsString)
                            .toList()
                    : List.of("phi");
            var outside = new BitSet();
            int[] changes = json.has("outside") ? Json.toInts(json.get("outside")) : new int[0];
            for (int i = 0; i < changes.length; i += 2) {
                outside.set(changes[i], Math.min(changes[i + 1], grid.points()));
            }
            return new OfField(
                    grid, components, json.has("spins") && json.get("spins").getAsBoolean(), outside);
        }

        /** The shape of its arrays: the grid's, after the number of components if there are several. */
        public int[] shape() {
            return IntStream.concat(
                            IntStream.of(components.size()).filter(count -> count > 1), Arrays.stream(grid.shape()))
                    .toArray();
        }

        @Override
        public Object toJson() {
            var json = new JsonBuilder()
                    .put("kind", "field")
                    .put("grid", grid.shape())
                    .put("size", axes().mapToDouble(grid::size).toArray())
                    .put(
                            "boundary",
                            axes().limit(grid.mixed() ? grid.rank() : 1)
                                    .mapToObj(axis -> Settings.label(grid.boundary(axis)))
                                    .collect(Collectors.joining(",")));
            if (axes().anyMatch(axis -> grid.origin(axis) != 0)) {
                json.put("origin", axes().mapToDouble(grid::origin).toArray());
            }
            if (!components.equals(List.of("phi"))) {
                json.put("components", components).put("spins", spins);
            }
            if (!outside.isEmpty()) {
                json.put(
                        "outside",
                        IntStream.rangeClosed(0, outside.length())
                                .filter(i -> outside.get(i) != (i > 0 && outside.get(i - 1)))
                                .toArray());
            }
            return json;
        }

        private IntStream axes() {
            return IntStream.range(0, grid.rank());
        }
    }
}
