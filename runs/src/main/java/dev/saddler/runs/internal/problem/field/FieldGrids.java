package dev.saddler.runs.internal.problem.field;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.GridArray;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads the options of a grid. */
final class FieldGrids {
    private FieldGrids() {}

    /** The grid. Without the option, it has the shape of the start's array, after any axis of components. */
    static Grid read(Settings settings, Optional<GridArray> start, int components) {
        Grid grid = settings.get(
                        Key.GRID,
                        text -> Grid.of(
                                Boundary.PERIODIC,
                                factors(text).mapToInt(Numbers::parseInt).toArray()))
                .or(() -> start.map(array -> settings.at(
                        Key.START, () -> Grid.of(Boundary.PERIODIC, FieldValues.gridShape(array, components)))))
                .orElseThrow(() -> Settings.missing(Key.GRID, "a field needs a grid, such as 100, 64x64 or 32x32x32"));
        grid = changed(
                settings,
                Key.BOUNDARY,
                grid,
                (plain, text) -> plain.withBoundaries(Lists.items(text).stream()
                        .map(kind -> Settings.choose(kind, Boundary.values()))
                        .toArray(Boundary[]::new)));
        grid = changed(
                settings,
                Key.SIZE,
                grid,
                (unit, text) ->
                        unit.withSize(factors(text).mapToDouble(Numbers::parse).toArray()));
        return changed(settings, Key.ORIGIN, grid, (box, text) -> box.withOrigin(Lists.numbers(text)));
    }

    private static Grid changed(Settings settings, Key key, Grid grid, BiFunction<Grid, String, Grid> change) {
        return settings.get(key, text -> change.apply(grid, text)).orElse(grid);
    }

    private static Stream<String> factors(String text) {
        return Arrays.stream(text.split("[xX×]", -1));
    }

    /** A warning if the spacing is above the width. An interface is some four widths thick, and fewer points pin it. */
    static Optional<String> tooCoarse(Grid grid, double width) {
        var enough = new StringJoiner("x");
        double widest = 0;
        for (int axis = 0; axis < grid.rank(); axis++) {
            widest = Math.max(widest, grid.spacing(axis));
            enough.add(Long.toString(Math.max(grid.points(axis), (long) Math.ceil(grid.size(axis) / width))));
        }
        if (widest <= width * (1 + 1e-9)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Warning: the grid is too coarse for kappa. Its spacing of %.3g is above kappa = %.3g, so interfaces stick to the grid; use --grid %s or finer.",
                widest,
                width,
                enough));
    }
}
