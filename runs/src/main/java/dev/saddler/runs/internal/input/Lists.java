package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Parses the lists that options hold. Each method throws {@link InvalidInputException}, to which the caller adds the place. */
public final class Lists {
    private Lists() {}

    /** The items between commas, semicolons or spaces. */
    public static List<String> items(String text) {
        return Text.words(Text.clean(text).replace(',', ' ').replace(';', ' '));
    }

    /** Numbers between commas or spaces, with or without brackets around them. */
    public static double[] numbers(String text) {
        String bare = Text.clean(text).strip().replaceAll("^[\\[(]|[\\])]$", "");
        if (bare.matches("(?s)(\\s*,.*)|(.*,\\s*,.*)")) {
            throw new InvalidInputException(Text.quote(text) + " has a comma with no number before it; fill the gap");
        }
        return items(bare).stream().mapToDouble(Numbers::parse).toArray();
    }

    /** Pairs such as {@code a=1,b=2}. A later value of a name replaces an earlier one. */
    public static Map<String, Double> parameters(String text) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (String pair : items(Text.clean(text).replaceAll("\\s*=\\s*", "="))) {
            int sign = pair.indexOf('=');
            if (sign < 1) {
                throw new InvalidInputException(
                        Text.quote(pair) + " is not name=value; write a=1.5,b=2, with decimal points");
            }
            parameters.put(pair.substring(0, sign), Numbers.parse(pair.substring(sign + 1)));
        }
        return parameters;
    }

    /** The formulas between the commas or semicolons that stand outside all brackets. */
    public static List<String> formulas(String text) {
        List<String> formulas = new ArrayList<>();
        int from = 0;
        for (int i = 0, depth = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            depth += "([".indexOf(next) >= 0 ? 1 : ")]".indexOf(next) >= 0 ? -1 : 0;
            if (next == ';' || (next == ',' && depth == 0)) {
                formulas.add(text.substring(from, i).strip());
                from = i + 1;
                depth = 0;
            }
        }
        if (formulas.isEmpty() || !text.substring(from).isBlank()) {
            formulas.add(text.substring(from).strip());
        }
        return formulas;
    }

    /** Those parameters that a formula names. */
    public static Map<String, Double> usedIn(String formula, Map<String, Double> parameters) {
        Map<String, Double> used = new LinkedHashMap<>(parameters);
        used.keySet()
                .removeIf(name -> !Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                        .matcher(formula)
                        .find());
        return used;
    }

    /** Atoms joined by hyphens and counted from 1, such as {@code 1-2-3}, as numbers from 0. */
    public static int[] atoms(String item, int count) {
        String[] parts = item.split("[-\u2013]", -1);
        int[] atoms = new int[parts.length];
        for (int i = 0; i < atoms.length; i++) {
            if (!parts[i].matches("[0-9]{1,9}")) {
                throw new InvalidInputException(
                        Text.quote(item) + " does not name atoms; join their numbers with hyphens, as in 1-4");
            }
            atoms[i] = Integer.parseInt(parts[i]) - 1;
            if (atoms[i] < 0 || atoms[i] >= count) {
                throw new InvalidInputException("there is no atom " + parts[i] + "; count from 1 to " + count);
            }
        }
        return atoms;
    }
}
