package dev.saddler.runs.internal.problem.field;

import dev.saddler.fields.Density;
import dev.saddler.fields.Grid;
import dev.saddler.fields.Scheme;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Reads {@code --density} and the conditions on its fields. */
final class Densities {
    /** The options that make a built-in field a density. */
    private static final List<Key> GENERAL = List.of(Key.BOUNDARY_VALUE, Key.DOMAIN, Key.NONLOCAL, Key.NORM);

    private Densities() {}

    static List<String> components(Settings settings) {
        if (!settings.has(Key.DENSITY)) {
            return List.of("phi");
        }
        return settings.get(Key.COMPONENTS, text -> {
                    Density.requireNames(Lists.items(text));
                    return Lists.items(text);
                })
                .orElse(List.of("phi"));
    }

    /** Whether the settings ask for more than a built-in field can do. */
    static boolean needed(Settings settings, Grid grid, FieldFormulas formulas) {
        return settings.has(Key.DENSITY)
                || grid.mixed()
                || GENERAL.stream().anyMatch(settings::has)
                || formulas.variables(Key.BULK).stream().anyMatch(grid.axes()::contains);
    }

    static Density read(Settings settings, Grid grid, FieldFormulas formulas) {
        if (settings.choice(Key.SCHEME, Scheme.values()).equals(Optional.of(Scheme.SPECTRAL))) {
            throw settings.fault(
                    Key.SCHEME,
                    "only the built-in fields in a plain box have a spectral scheme; leave it out, and refine the grid");
        }
        List<String> components = components(settings);
        Density density = settings.get(
                        Key.DENSITY, text -> Density.parse(text, formulas.parametersOf(text), components, grid.rank()))
                .orElseGet(() -> FreeEnergies.density(settings, grid, formulas));
        density = eachComponent(settings, Key.MASS, density, Density::withMass);
        density = eachComponent(settings, Key.NONLOCAL, density, Density::withNonlocal);
        density = settings.positive(Key.NORM).map(density::withNorm).orElse(density);
        if (settings.on(Key.UNIT_LENGTH)) {
            density = settings.at(Key.UNIT_LENGTH, density::withUnitLength);
        }
        density = formulas.readEach(Key.BOUNDARY_VALUE, grid.axes(), components)
                .map(values -> values.stream()
                        .<ToDoubleFunction<double[]>>map(value -> value::value)
                        .toList())
                .map(density::withBoundaryValues)
                .orElse(density);
        return formulas.read(Key.DOMAIN, grid.axes())
                .<ToDoubleFunction<double[]>>map(level -> level::value)
                .map(density::withDomain)
                .orElse(density);
    }

    private interface Setter {
        Density with(Density density, String component, double value);
    }

    /** Applies an option that is one number for all components, or pairs such as {@code u=0.2}. */
    private static Density eachComponent(Settings settings, Key key, Density density, Setter setter) {
        return settings.get(key, text -> {
                    Map<String, Double> values = text.contains("=")
                            ? Lists.parameters(text)
                            : density.components().stream()
                                    .collect(Collectors.toMap(name -> name, name -> Numbers.parse(text)));
                    Density changed = density;
                    for (Map.Entry<String, Double> value : values.entrySet()) {
                        changed = setter.with(changed, value.getKey(), value.getValue());
                    }
                    return changed;
                })
                .orElse(density);
    }
}
