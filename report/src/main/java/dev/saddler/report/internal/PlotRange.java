package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.saddler.runs.internal.picture.FormulaSurface;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the part of a line or plane to draw: the run's points, their tracks, and the valleys beside them. */
final class PlotRange {
    /** The margin on each side, as a share of the width. */
    private static final double MARGIN = 0.2;

    /** The width over the height that suits a page. */
    private static final double ASPECT = 1.2;

    /** The searches whose starts and valleys are included. With more, the points found give the range. */
    private static final int MOST_FOLLOWED = 8;

    /** Valleys are sought from this distance on, in steps of this ratio, up to a million times as far. */
    private static final double NEAREST = 1e-3;

    private static final double RATIO = 1.15;

    /** A track is included up to this many widths away, so that a diverging one does not set the scale. */
    private static final double FARTHEST = 2;

    private final FormulaSurface surface;
    private final int dimension;
    private final double[] low;
    private final double[] high;

    private PlotRange(FormulaSurface surface) {
        this.surface = surface;
        dimension = surface.variables().size();
        low = new double[dimension];
        high = new double[dimension];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    /** The lower and upper end of each axis in turn; empty if the lines have no point. */
    static Optional<double[]> around(FormulaSurface surface, List<JsonObject> lines) {
        var range = new PlotRange(surface);
        List<double[]> tracks = new ArrayList<>();
        List<double[]> failed = new ArrayList<>();
        int withValleys = 0;
        int followed = 0;
        for (JsonObject line : lines) {
            List<double[]> track = range.points(line.get("track"));
            track.stream().limit(followed++ < MOST_FOLLOWED ? 1 : 0).forEach(range::include);
            tracks.addAll(track);
            if (line.get("profile") instanceof JsonObject profile) {
                range.points(profile.get("points")).forEach(range::include);
            }
            List<LoggedRecord> records = LoggedRecord.of(Outcome.fromJson(line));
            for (int i = 0; i < records.size(); i++) {
                Optional<double[]> point = range.point(
                        line.getAsJsonArray("records").get(i).getAsJsonObject().get("point"));
                if (point.isPresent() && !records.get(i).succeeded()) {
                    failed.add(point.get());
                } else if (point.isPresent()) {
                    range.include(point.get());
                    if (records.size() == 1
                            && withValleys++ < MOST_FOLLOWED
                            && line.get("modes") instanceof JsonArray modes
                            && !modes.isEmpty()) {
                        range.point(modes.get(0)).ifPresent(mode -> range.includeValleys(point.get(), mode));
                    }
                }
            }
        }
        if (range.isEmpty()) {
            failed.forEach(range::include);
        }
        tracks.addAll(failed);
        if (lines.size() > MOST_FOLLOWED) {
            // Among many searches some always diverge, and the points that were found matter more.
            tracks.clear();
        }
        return range.isEmpty() ? Optional.empty() : Optional.of(range.finish(tracks));
    }

    private boolean isEmpty() {
        return low[0] > high[0];
    }

    private List<double[]> points(@Nullable JsonElement list) {
        return list instanceof JsonArray array
                ? array.asList().stream().flatMap(item -> point(item).stream()).toList()
                : List.of();
    }

    private Optional<double[]> point(@Nullable JsonElement json) {
        return json instanceof JsonArray array
                        && array.size() == dimension
                        && array.asList().stream()
                                .allMatch(item -> item instanceof JsonPrimitive number && number.isNumber())
                ? Optional.of(Json.toDoubles(array))
                : Optional.empty();
    }

    private void include(double[] point) {
        for (int axis = 0; axis < dimension; axis++) {
            low[axis] = Math.min(low[axis], point[axis]);
            high[axis] = Math.max(high[axis], point[axis]);
        }
    }

    /** Goes down both ways along an unstable mode, to where the energy rises again. */
    private void includeValleys(double[] point, double[] mode) {
        double length = Math.sqrt(Arrays.stream(mode).map(part -> part * part).sum());
        double top = surface.value(point);
        for (int sign : new int[] {-1, 1}) {
            double last = top;
            for (double distance = NEAREST; distance < 1 / NEAREST; distance *= RATIO) {
                double step = sign * distance / length;
                double[] there = new double[dimension];
                Arrays.setAll(there, axis -> point[axis] + step * mode[axis]);
                double value = surface.value(there);
                if (value > last && last < top) {
                    include(there);
                    break;
                }
                last = value;
            }
        }
    }

    private double[] finish(List<double[]> tracks) {
        double[] centre = centre();
        double radius = FARTHEST * Math.max(1, Math.max(width(0), width(dimension - 1)));
        tracks.stream()
                .filter(point ->
                        IntStream.range(0, dimension).allMatch(axis -> Math.abs(point[axis] - centre[axis]) <= radius))
                .forEach(this::include);
        int wide = width(0) >= width(dimension - 1) ? 0 : dimension - 1;
        if (width(wide) <= NEAREST * NEAREST * Math.abs(low[wide]) || width(wide) == 0) {
            // A single point gives no scale.
            double width = Math.max(2, NEAREST * Math.abs(low[wide]));
            IntStream.range(0, dimension).forEach(axis -> resize(axis, width));
        } else if (dimension == 2) {
            widen(width(1) * ASPECT > width(0) ? 0 : 1);
        }
        double[] box = new double[2 * dimension];
        Arrays.setAll(box, i -> i % 2 == 0 ? low[i / 2] - MARGIN * width(i / 2) : high[i / 2] + MARGIN * width(i / 2));
        return box;
    }

    /** Gives the range its aspect ratio, unless the energy shows that the narrow axis has a far smaller unit. */
    private void widen(int narrow) {
        int wide = 1 - narrow;
        double width = width(wide) * (narrow == 0 ? ASPECT : 1 / ASPECT);
        double steepest = 1000 * rise(wide, width(wide));
        while (width / 2 > Math.max(width(narrow), NEAREST * NEAREST * width(wide)) && rise(narrow, width) > steepest) {
            width /= 2;
        }
        resize(narrow, width);
    }

    /** The largest change of the energy from the centre, within a width along one axis. */
    private double rise(int axis, double width) {
        double middle = surface.value(centre());
        return DoubleStream.of(-0.5, -0.25, 0.25, 0.5)
                .map(share -> {
                    double[] there = centre();
                    there[axis] += share * width;
                    return Math.abs(surface.value(there) - middle);
                })
                .max()
                .orElseThrow();
    }

    private void resize(int axis, double width) {
        low[axis] = centre()[axis] - width / 2;
        high[axis] = low[axis] + width;
    }

    private double[] centre() {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> (low[axis] + high[axis]) / 2)
                .toArray();
    }

    private double width(int axis) {
        return high[axis] - low[axis];
    }
}
