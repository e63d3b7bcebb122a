package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.picture.FormulaSurface;
import dev.saddler.runs.internal.record.JsonBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Samples a formula of one or two variables around a run's points. */
final class SurfacePlot {
    /** Samples along each axis, enough for smooth contours. */
    private static final int SIDE = 161;

    private static final int CURVE = 601;
    private static final int COARSEST = 21;

    /** The bytes that a plot and the variables' names take at most. */
    static final int CAPACITY = 200_000;

    /** The samples are made twice as fine, at four times the cost, only while they have taken less than this. */
    private static final long TIME_LIMIT_NANOS = 3_000_000_000L;

    /** More names than this do not fit along an axis. */
    private static final int MOST_NAMES = 24;

    private SurfacePlot() {}

    /** Adds {@code variables} and {@code plot}, as far as they apply. {@code box} is x0, x1, y0, y1 if the run has its own. */
    static void addTo(
            JsonBuilder run,
            FormulaSurface surface,
            List<JsonObject> lines,
            Optional<double[]> box,
            Set<String> notes) {
        int dimension = surface.variables().size();
        if (dimension <= MOST_NAMES) {
            run.put(
                    "variables",
                    surface.variables().stream()
                            .map(name -> PageLimits.cut(name, MOST_NAMES))
                            .toList());
        }
        if (surface.fixed() && (dimension == 1 || dimension == 2)) {
            box.or(() -> PlotRange.around(surface, lines))
                    .filter(ends -> ends.length == 2 * dimension)
                    .ifPresent(ends -> run.put("plot", sample(surface, ends, notes)));
        }
    }

    private static JsonBuilder sample(FormulaSurface surface, double[] box, Set<String> notes) {
        JsonBuilder plot;
        if (box.length == 2) {
            double[] values = new double[CURVE];
            Arrays.setAll(values, i -> surface.value(along(box, 0, i, CURVE)));
            plot = PackedArray.of(values, CURVE);
        } else {
            int side = COARSEST;
            long began = System.nanoTime();
            double[] values = grid(surface, box, side, new double[0]);
            while (side < SIDE && System.nanoTime() - began < TIME_LIMIT_NANOS) {
                side = 2 * side - 1;
                values = grid(surface, box, side, values);
            }
            if (side < SIDE) {
                notes.add(PageLimits.note("The formula is slow, so its contours rest on %d × %d values.", side, side));
            }
            plot = PackedArray.of(values, side, side);
        }
        return plot.put("box", box);
    }

    /** Every second sample along each axis is taken from {@code coarser}, unless that is empty. */
    private static double[] grid(FormulaSurface surface, double[] box, int side, double[] coarser) {
        double[] values = new double[side * side];
        double[] ys = new double[side];
        Arrays.setAll(ys, j -> along(box, 1, j, side));
        double[] point = new double[2];
        for (int i = 0; i < side; i++) {
            point[0] = along(box, 0, i, side);
            for (int j = 0; j < side; j++) {
                point[1] = ys[j];
                values[i * side + j] = coarser.length > 0 && i % 2 == 0 && j % 2 == 0
                        ? coarser[i / 2 * ((side + 1) / 2) + j / 2]
                        : surface.value(point);
            }
        }
        return values;
    }

    private static double along(double[] box, int axis, int step, int count) {
        return box[2 * axis] + (box[2 * axis + 1] - box[2 * axis]) * step / (count - 1);
    }
}
