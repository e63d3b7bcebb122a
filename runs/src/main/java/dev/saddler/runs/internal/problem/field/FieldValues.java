package dev.saddler.runs.internal.problem.field;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.GridArray;
import dev.saddler.fields.Npy;
import dev.saddler.formula.Formula;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.Scene;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a field's start or end: a formula for each component, or a file. */
final class FieldValues {
    /** A file's numbers may take one byte each, and are held as doubles a few times over. */
    private static final int ARRAY_GROWTH = 32;

    private FieldValues() {}

    /** The array of an option that names a file, recognised by an extension that no formula can end in. */
    static Optional<GridArray> array(Settings settings, Key key) {
        return settings.text(key)
                .filter(text -> text.matches("(?s).*\\.[A-Za-z]{2}\\w*"))
                .map(name -> {
                    byte[] bytes = settings.read(key, name, ARRAY_GROWTH).bytes();
                    String file = settings.path(key, name).toString();
                    return settings.at(key, () -> InputFiles.at(file, () -> Npy.parse(bytes)));
                });
    }

    /** The shape of one component of an array. */
    static int[] gridShape(GridArray array, int components) {
        int[] shape = array.shape();
        if (components == 1) {
            return shape;
        }
        if (shape.length < 2 || shape[0] != components) {
            throw new InvalidInputException("the array has the shape " + Arrays.toString(shape) + ", but there are "
                    + components + " components; give an array whose first axis has one entry for each");
        }
        return Arrays.copyOfRange(shape, 1, shape.length);
    }

    /** The values on the whole grid, from the option's {@link #array} if it has one. */
    static Optional<double[]> read(
            Settings settings, Key key, Optional<GridArray> array, FieldFormulas formulas, Scene.OfField scene) {
        return array.map(given -> settings.at(key, () -> interpolate(given, scene)))
                .or(() -> formulas.readEach(key, scene.grid().axes(), scene.components())
                        .map(each -> settings.at(
                                key,
                                () -> each.stream()
                                        .flatMapToDouble(formula -> Arrays.stream(sample(formula, scene)))
                                        .toArray())));
    }

    private static double[] interpolate(GridArray array, Scene.OfField scene) {
        int components = scene.components().size();
        int[] shape = gridShape(array, components);
        double[] values = array.values();
        int length = values.length / components;
        return IntStream.range(0, components)
                .mapToObj(c -> GridArray.of(Arrays.copyOfRange(values, c * length, (c + 1) * length), shape))
                .flatMapToDouble(component -> Arrays.stream(scene.grid().interpolate(component)))
                .toArray();
    }

    private static double[] sample(Formula formula, Scene.OfField scene) {
        int[] point = {0};
        return scene.grid().sample(position -> {
            double value = scene.outside().get(point[0]++) ? 0 : formula.value(position);
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("the formula is " + value + " at " + Arrays.toString(position)
                        + "; give one that is finite on the whole grid");
            }
            return value;
        });
    }
}
