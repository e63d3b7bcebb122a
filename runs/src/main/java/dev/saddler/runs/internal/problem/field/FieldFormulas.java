package dev.saddler.runs.internal.problem.field;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.Formula;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
    /** The parameters that a formula names, which count as used from now on. */
    Map<String, Double> parametersOf(String text) {
        Map<String, Double> own = Lists.usedIn(text, parameters);
        unused.removeAll(own.keySet());
        return own;
    }

    /** An option's formula. */
    Optional<Formula> read(Key key, List<String> variables) {
        return settings.get(key, text -> Formula.parse(text, parametersOf(text), variables));
    }

    /** The free names of an option's formula. */
    List<String> variables(Key key) {
        return read(key, List.of()).map(Formula::variables).orElse(List.of());
    }

    /** An option's formulas, one for each component. */
    Optional<List<Formula>> readEach(Key key, List<String> variables, List<String> components) {
        return settings.get(key, text -> {
            // With one component a comma is more likely a decimal one, which the parser explains.
            List<String> texts = components.size() == 1 && !text.contains(";") ? List.of(text) : Lists.formulas(text);
            if (texts.size() != components.size()) {
                throw new InvalidInputException(
                        "there " + (texts.size() == 1 ? "is 1 formula" : "are " + texts.size() + " formulas") + " for "
                                + String.join(", ", components)
                                + "; give one for each component, with semicolons between them");
            }
            return texts.stream()
                    .map(one -> Formula.parse(one, parametersOf(one), variables))
                    .toList();
        });
    }

    void requireAllParametersUsed() {
        if (!unused.isEmpty()) {
            throw settings.fault(
                    Key.SET,
                    "neither the energy nor the start has a parameter "
                            + Text.quote(unused.iterator().next()) + "; use it in one of them, or leave it out");
        }
    }
}
