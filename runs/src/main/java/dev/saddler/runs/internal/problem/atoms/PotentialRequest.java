package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * {@code --potential NAME:ARGUMENT}, as the reader of that potential gets it.
 *
 * @param key {@code --potential} or {@code --helper}
 * @param argument empty if none is given
 * @param notes receives messages for the user during the run
 */
record PotentialRequest(Settings settings, Key key, String name, String argument, Consumer<String> notes) {
    void requireNoArgument() {
        if (!argument.isEmpty()) {
            throw settings.fault(key, name + " takes nothing after a colon; leave out " + Text.quote(argument));
        }
    }

    /** The values of the named parameters of {@code --set}, in any letter case. A default of NaN means that there is none. */
    double[] parameters(List<String> names, double... defaults) {
        double[] values = defaults.clone();
        settings.get(Key.SET, Lists::parameters).orElse(Map.of()).forEach((given, value) -> {
            String nearest = Spelling.nearest(given, names);
            if (!nearest.equalsIgnoreCase(given)) {
                throw settings.fault(
                        Key.SET,
                        name + " has no parameter " + Text.quote(given) + "; did you mean " + nearest + "? It has "
                                + String.join(", ", names));
            }
            values[names.indexOf(nearest)] = value;
        });
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw settings.fault(
                        key,
                        name + " needs a value for " + names.get(i) + "; give it as --set " + names.get(i) + "=1.5");
            }
        }
        return values;
    }
}
