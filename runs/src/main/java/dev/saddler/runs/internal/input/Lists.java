package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
