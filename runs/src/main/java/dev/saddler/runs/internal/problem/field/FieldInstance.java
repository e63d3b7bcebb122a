package dev.saddler.runs.internal.problem.field;

import dev.saddler.Problem;
import dev.saddler.fields.Grid;
import dev.saddler.fields.GridArray;
import dev.saddler.fields.Npy;
import dev.saddler.fields.PhaseField;
import dev.saddler.fields.Vti;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Scene;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** A phase field with one start. */
record FieldInstance(PhaseField field, GridArray values) implements ProblemInstance {
    @Override
    public Problem problem() {
        return field.problem();
    }

    @Override
    public double[] start() {
        double[] start = values.values();
        problem().constraints().ifPresent(mass -> mass.restore(start));
        return start;
    }

    @Override
    public double[] noise(double spread, SplittableRandom random) {
        return field.noise(spread, random);
    }

    @Override
    public Scene scene() {
        return new Scene.OfField(field.grid());
    }

    @Override
    public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles) {
        Grid grid = field.grid();
        Map<String, double[]> arrays = new LinkedHashMap<>(Map.of("phi", point));
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(".npy", Npy.format(point, grid.shape())));
        mode.ifPresent(lowest -> {
            arrays.put("mode", lowest);
            files.put("-mode.npy", Npy.format(lowest, grid.shape()));
        });
        if (viewerFiles) {
            files.put(".vti", Vti.format(grid, arrays));
        }
        if (viewerFiles && grid.rank() == 1) {
            files.put(".csv", table(grid, arrays));
        }
        return files;
    }

    private static byte[] table(Grid grid, Map<String, double[]> columns) {
        var text = new StringBuilder("x," + String.join(",", columns.keySet()) + "\n");
        for (int i = 0; i < grid.points(); i++) {
            text.append(grid.coordinate(0, i));
            for (double[] column : columns.values()) {
                text.append(',').append(column[i]);
            }
            text.append('\n');
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }
}
