package dev.saddler.runs.internal.picture;

import dev.saddler.formula.Formula;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The formula of a run, to draw it. */
public final class FormulaSurface {
    private final Formula formula;

    private FormulaSurface(Formula formula) {
        this.formula = formula;
    }

    /** The surface of a run with these options, unless its energy is no formula. */
    public static Optional<FormulaSurface> of(Map<Key, String> options) {
        return Optional.ofNullable(options.get(Key.FORMULA))
                .map(text -> new FormulaSurface(Formula.parse(
                        text,
                        Lists.parameters(options.getOrDefault(Key.SET, "")),
                        Lists.items(options.getOrDefault(Key.VARIABLES, "")))));
    }

    public List<String> variables() {
        return formula.variables();
    }

    /** The energy; NaN or infinite where the formula is not defined. */
    public double value(double... point) {
        return formula.value(point);
    }
}
