package dev.saddler.runs.internal.picture;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.Grid;
import dev.saddler.fields.GridArray;
import dev.saddler.fields.Npy;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.Scene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A field that a run folder keeps, cut down to what a page can show: a profile, a map, or three slices. */
public final class FieldViews {
    /** A profile of more samples than this looks no different. */
    private static final int LONGEST_PROFILE = 4096;

    private final Scene.OfField scene;
    private final Grid grid;
    private final double[] field;
    private final double @Nullable [] mode;

    /** An axis of a view, whose {@code count} samples lie at {@code first + i * step}, on every {@code stride}-th grid point. */
    public record Along(int axis, double origin, double size, int count, int stride, double first, double step) {}

    /** Where a slice cuts the axis that it lacks. */
    public record Cut(int axis, double at) {}

    /** Samples of one component in C order. Those outside the domain are NaN. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record View(
            String component, List<Along> along, Optional<Cut> cut, double[] field, Optional<double[]> mode) {}

    /**
     * Reads the files whose paths begin with {@code stem}, on the grid of a scene.
     *
     * @throws InvalidInputException if they are missing or damaged
     */
    public FieldViews(Path stem, Scene.OfField scene) {
        this.scene = scene;
        grid = scene.grid();
        field = read(Path.of(stem + ".npy"));
        Path modeFile = Path.of(stem + "-mode.npy");
        mode = Files.exists(modeFile) ? read(modeFile) : null;
    }

    private double[] read(Path file) {
        GridArray array = Npy.parse(InputFiles.read(file));
        if (!Arrays.equals(array.shape(), scene.shape())) {
            throw new InvalidInputException(file + " is not on the run's grid " + grid);
        }
        double[] values = array.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = scene.outside().get(i % grid.points()) ? Double.NaN : values[i];
        }
        return values;
    }

    /** The views of each component in turn, with at most so many samples in all. Slices meet where the field is farthest from its mean. */
    public List<View> views(int samples) {
        int[] peak = peak();
        int components = scene.components().size();
        return IntStream.range(0, components)
                .boxed()
                .flatMap(c -> views(c, samples / components, peak).stream())
                .toList();
    }

    private List<View> views(int c, int samples, int[] peak) {
        return switch (grid.rank()) {
            case 1 -> List.of(view(c, Math.min(samples, LONGEST_PROFILE), peak, 0));
            case 2 -> List.of(view(c, samples, peak, 0, 1));
            default ->
                List.of(
                        view(c, samples / 3, peak, 0, 1),
                        view(c, samples / 3, peak, 0, 2),
                        view(c, samples / 3, peak, 1, 2));
        };
    }

    private int[] peak() {
        double[] squares = new double[grid.points()];
        for (int from = 0; from < field.length; from += squares.length) {
            double mean = Arrays.stream(field, from, from + squares.length)
                    .filter(Double::isFinite)
                    .average()
                    .orElseThrow();
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (field[from + i] - mean) * (field[from + i] - mean);
            }
        }
        int best = scene.outside().nextClearBit(0);
        for (int i = best; i < squares.length; i++) {
            best = squares[i] > squares[best] ? i : best;
        }
        int[] peak = new int[grid.rank()];
        for (int axis = grid.rank() - 1; axis >= 0; axis--) {
            peak[axis] = best % grid.points(axis);
            best /= grid.points(axis);
        }
        return peak;
    }

    private View view(int component, int samples, int[] through, int... axes) {
        int stride = 1;
        while (count(along(axes, stride)) > Math.max(1, samples)) {
            stride++;
        }
        List<Along> along = along(axes, stride);
        int[] places = new int[count(along)];
        int[] at = through.clone();
        for (int sample = 0; sample < places.length; sample++) {
            int rest = sample;
            places[sample] = component;
            for (int k = axes.length - 1; k >= 0; k--) {
                at[axes[k]] = rest % along.get(k).count * stride;
                rest /= along.get(k).count;
            }
            for (int axis = 0; axis < at.length; axis++) {
                places[sample] = places[sample] * grid.points(axis) + at[axis];
            }
        }
        Optional<Cut> cut = IntStream.range(0, grid.rank())
                .filter(axis -> Arrays.binarySearch(axes, axis) < 0)
                .mapToObj(axis -> new Cut(axis, grid.coordinate(axis, through[axis])))
                .findFirst();
        return new View(
                scene.components().get(component),
                along,
                cut,
                pick(field, places),
                Optional.ofNullable(mode).map(values -> pick(values, places)));
    }

    private List<Along> along(int[] axes, int stride) {
        return Arrays.stream(axes)
                .mapToObj(axis -> new Along(
                        axis,
                        grid.origin(axis),
                        grid.size(axis),
                        (grid.points(axis) + stride - 1) / stride,
                        stride,
                        grid.coordinate(axis, 0),
                        stride * grid.spacing(axis)))
                .toList();
    }

    private static int count(List<Along> along) {
        return along.stream().mapToInt(Along::count).reduce(1, (a, b) -> a * b);
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
}
