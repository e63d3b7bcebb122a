package dev.saddler.formula.internal.parser;

import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.internal.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names of functions and constants. */
final class BuiltinNames {
    private static final Map<String, Operation> FUNCTIONS = functions();

    /** A function is suggested for an unknown name only within this edit distance. */
    private static final int MAX_EDIT_DISTANCE = 2;

    private BuiltinNames() {}

    private static Map<String, Operation> functions() {
        Map<String, Operation> functions = new TreeMap<>();
        for (Operation operation : Operation.values()) {
            if (operation.compareTo(Operation.SIN) >= 0) {
                functions.put(operation.method(), operation);
            }
        }
        for (String inverse : List.of("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")) {
            functions.put("arc" + inverse, functions.get("a" + inverse));
        }
        functions.put("ln", Operation.LOG);
        functions.put("power", Operation.POW);
        functions.put("fabs", Operation.ABS);
        functions.put("absolute", Operation.ABS);
        functions.put("minimum", Operation.MIN);
        functions.put("maximum", Operation.MAX);
        functions.put("square", Operation.INTEGER_POWER);
        functions.put("sum", Operation.SUM);
        return functions;
    }

    static boolean isModule(String name) {
        return name.equals("np") || name.equals("numpy") || name.equals("math") || name.equals("Math");
    }

    static @Nullable Operation function(String name) {
        return FUNCTIONS.get(withoutModule(name));
    }

    static @Nullable Double constant(String name) {
        return switch (name.indexOf('.') < 0 ? name : withoutModule(name).toLowerCase(Locale.ROOT)) {
            case "pi", "π" -> Math.PI;
            case "e" -> Math.E;
            default -> null;
        };
    }

    /** The advice in the error message for a call of an unknown function. */
    static String remedy(String name) {
        String typed = withoutModule(name).toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Math.min(MAX_EDIT_DISTANCE + 1, typed.length() - 1);
        for (String known : FUNCTIONS.keySet()) {
            int distance = Math.abs(known.length() - typed.length()) < least ? Spelling.distance(typed, known) : least;
            if (distance < least) {
                least = distance;
                nearest = known;
            }
        }
        if (nearest != null) {
            return "did you mean '" + nearest + "'?";
        }
        String product = "for a product write " + name + "*(...)";
        return typed.length() == 1
                ? product + ", for an element " + name + "[...]"
                : product + "; the functions are " + String.join(" ", FUNCTIONS.keySet());
    }

    private static String withoutModule(String name) {
        return name.substring(name.indexOf('.') + 1);
    }
}
