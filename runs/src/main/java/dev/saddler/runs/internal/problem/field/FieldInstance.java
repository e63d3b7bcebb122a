package dev.saddler.runs.internal.problem.field;

import dev.saddler.Problem;
import dev.saddler.fields.Grid;
import dev.saddler.fields.Npy;
import dev.saddler.fields.Vti;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Scene;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A field with one start. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record FieldInstance(GridField field, double[] first) implements ProblemInstance {
    @Override
    public Problem problem() {
        return field.problem();
    }

    @Override
    public double[] start() {
        return first.clone();
    }

    @Override
    public double[] expand(double[] point) {
        return field.arrays(point);
    }

    @Override
    public double[] expandDirection(double[] direction) {
        return field.arrays(direction);
    }

    @Override
    public double[] noise(double spread, SplittableRandom random) {
        return field.noise(spread, random);
    }

    @Override
    public Scene.OfField scene() {
        return field.scene();
    }

    @Override
    public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(".npy", Npy.format(expand(point), scene().shape()));
        mode.ifPresent(lowest -> files.put("-mode.npy", Npy.format(expand(lowest), scene().shape())));
        if (viewerFiles) {
            Grid grid = scene().grid();
            Map<String, double[]> columns = columns(point, mode);
            files.put(".vti", Vti.format(grid, columns));
            if (grid.rank() == 1) {
                files.put(".csv", table(grid, columns));
            }
        }
        return files;
    }

    /** The components, those of the mode, and the domain, under distinct plain names. */
    private Map<String, double[]> columns(double[] point, Optional<double[]> mode) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        Scene.OfField scene = scene();
        addComponents(columns, expand(point), name -> name);
        mode.ifPresent(lowest -> addComponents(
                columns, expand(lowest), name -> scene.components().size() == 1 ? "mode" : "mode_" + name));
        if (!scene.outside().isEmpty()) {
            double[] inside = new double[scene.grid().points()];
            Arrays.setAll(inside, i -> scene.outside().get(i) ? 0 : 1);
            add(columns, "inside", inside);
        }
        return columns;
    }

    private void addComponents(Map<String, double[]> columns, double[] arrays, UnaryOperator<String> label) {
        List<String> names = scene().components();
        int points = arrays.length / names.size();
        for (int c = 0; c < names.size(); c++) {
            String name = names.get(c).matches("\\w+") ? names.get(c) : "component" + (c + 1);
            add(columns, label.apply(name), Arrays.copyOfRange(arrays, c * points, (c + 1) * points));
        }
    }

    private static void add(Map<String, double[]> columns, String name, double[] values) {
        if (columns.putIfAbsent(name, values) != null) {
            add(columns, name + "_", values);
        }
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
