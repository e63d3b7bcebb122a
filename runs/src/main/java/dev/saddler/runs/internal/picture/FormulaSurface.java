package dev.saddler.runs.internal.picture;

import dev.saddler.formula.Formula;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.problem.vector.FormulaSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The formula of a run, to draw it. */
public final class FormulaSurface {
    private final Formula formula;
    private final boolean fixed;

    private FormulaSurface(Formula formula, boolean fixed) {
        this.formula = formula;
        this.fixed = fixed;
    }

    /** The surface of a run with these options, unless its energy is no formula. */
    public static Optional<FormulaSurface> of(Map<Key, String> options) {
        return Optional.ofNullable(options.get(Key.FORMULA))
                .map(text -> new FormulaSurface(
                        FormulaSystem.parse(
                                        text,
                                        options.containsKey(Key.CONSTRAINT)
                                                ? FormulaSystem.equations(options.get(Key.CONSTRAINT))
                                                : List.of(),
                                        Lists.parameters(options.getOrDefault(Key.SET, "")),
                                        Lists.items(options.getOrDefault(Key.VARIABLES, "")))
                                .energy(),
                        !options.containsKey(Key.VARY)));
    }

    /** Whether all the run's points lie on this one surface. Those of a scan do not. */
    public boolean fixed() {
        return fixed;
    }

    public List<String> variables() {
        return formula.variables();
    }

    /** The energy; NaN or infinite where the formula is not defined. */
    public double value(double... point) {
        return formula.value(point);
    }
}
