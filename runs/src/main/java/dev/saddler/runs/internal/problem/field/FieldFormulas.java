package dev.saddler.runs.internal.problem.field;

import dev.saddler.formula.Formula;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The formulas of a field, which share the parameters of {@code --set}. */
final class FieldFormulas {
    private final Settings settings;
    private final Map<String, Double> parameters;
    private final Set<String> unused;

    FieldFormulas(Settings settings) {
        this.settings = settings;
        parameters = settings.get(Key.SET, Lists::parameters).orElse(Map.of());
        unused = new LinkedHashSet<>(parameters.keySet());
    }
    /** An option's formula, with those parameters that it names. */
    Optional<Formula> read(Key key, List<String> variables) {
        return settings.get(key, text -> {
            Map<String, Double> own = new LinkedHashMap<>(parameters);
            own.keySet()
                    .removeIf(name -> !Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                            .matcher(text)
                            .find());
            unused.removeAll(own.keySet());
            return Formula.parse(text, own, variables);
        });
    }

    void requireAllParametersUsed() {
        if (!unused.isEmpty()) {
            throw settings.fault(
                    Key.SET,
                    "neither the bulk energy nor the start has a parameter "
                            + Text.quote(unused.iterator().next()) + "; use it in one of them, or leave it out");
        }
    }
}
