package dev.saddler.formula.internal.parser;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.internal.graph.IndexedVariable;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What each name in a formula is: a parameter, a constant, a variable or the index of a sum, and only one of them. */
public final class SymbolTable {
    private final FormulaText source;
    private final Map<String, Double> parameters;
    private final Set<String> unusedParameters;
    private final Set<String> listed = new LinkedHashSet<>();
    private final Set<String> sumIndices = new HashSet<>();
    private final Map<String, IndexedVariable> arrays = new LinkedHashMap<>();

    /** The variables without an index, each with its first offset in the text. */
    private final Map<String, Integer> scalars = new LinkedHashMap<>();

    private int elementSpan;
    private Map<String, Double> units = Map.of();
    private String remedy = "list it, or give it a value as a parameter";

    public SymbolTable(FormulaText source, Map<String, Double> parameters, List<String> variables) {
        this.source = source;
        this.parameters = new TreeMap<>(parameters);
        this.unusedParameters = new TreeSet<>(parameters.keySet());
        for (Map.Entry<String, Double> parameter : this.parameters.entrySet()) {
            if (!Double.isFinite(parameter.getValue())) {
                throw new InvalidInputException("the parameter '" + parameter.getKey() + "' is " + parameter.getValue()
                        + "; give it a finite value");
            }
        }
        for (String variable : variables) {
            list(listed, requireName(variable.strip()));
        }
    }

    /** A table of just these variables, in order, each with its {@link #unit}. They may be calls such as {@code lap(u)}, which then stand for themselves. */
    public static SymbolTable closed(
            FormulaText source, Map<String, Double> parameters, Map<String, Double> units, String remedy) {
        var table = new SymbolTable(source, parameters, List.of());
        units.keySet().forEach(variable -> table.list(table.listed, variable));
        table.units = units;
        table.remedy = remedy;
        return table;
    }

    /** The factor between a coordinate and the value that its name has in the text. */
    double unit(String name) {
        return units.getOrDefault(name, 1.0);
    }

    /** The listed variables that are calls of this function. */
    List<String> callsOf(String function) {
        return listed.stream().filter(name -> name.startsWith(function + "(")).toList();
    }

    /** The value of a parameter or constant; null for any other name. */
    @Nullable
    Double valueOf(String name) {
        if (parameters.containsKey(name)) {
            unusedParameters.remove(name);
            return parameters.get(name);
        }
        return listed.contains(name) ? null : BuiltinNames.constant(name);
    }

    void declareVariable(Token token, String name) {
        if (name.endsWith("]")) {
            return;
        }
        refuseIf(isFunction(name), token, "is a function; write " + name + "(...), with any power after the bracket");
        requireUndotted(token);
        refuseIf(
                sumIndices.contains(name),
                token,
                "is the index of a sum, but stands outside it; move it inside, or rename it");
        refuseIf(arrays.containsKey(name), token, "has an index elsewhere; add one here, or rename it");
        scalars.putIfAbsent(name, token.offset());
    }

    void declareArray(Token token) {
        String name = token.text();
        refuseIf(isFunction(name), token, "is a function; call it with round brackets");
        requireUndotted(token);
        refuseIf(parameters.containsKey(name), token, "is a parameter, which is a single number; remove the index");
        refuseIf(
                scalars.containsKey(name) || sumIndices.contains(name),
                token,
                "has no index elsewhere; rename one of the two");
        arrays.putIfAbsent(name, new IndexedVariable(name, token.offset()));
    }

    void declareIndex(Token token) {
        String name = token.text();
        requireUndotted(token);
        boolean taken = parameters.containsKey(name)
                || listed.contains(name)
                || scalars.containsKey(name)
                || arrays.containsKey(name);
        refuseIf(taken, token, "is already a variable or a parameter; choose another name for the index");
        sumIndices.add(name);
    }

    /** Declares an element with a constant subscript, and returns its name. */
    String fixedElement(Token token, int index) {
        IndexedVariable array = array(token.text());
        String name = array.element(index);
        if (!parameters.containsKey(name)) {
            declareElement(array, index, token.offset());
        }
        return name;
    }

    void declareElement(IndexedVariable array, int index, int offset) {
        if (index < 0) {
            throw source.error(
                    offset,
                    "this reaches " + array.element(index)
                            + ", but indices start at 0; change the range, or close a ring with mod(i, n)");
        }
        if (!array.indices.get(index)) {
            elementSpan += Math.max(0, index - Math.max(0, array.indices.length() - 1));
            if (elementSpan > FormulaLimits.ELEMENTS) {
                throw source.error(
                        offset,
                        "this reaches " + array.element(index)
                                + ", but the highest indices of all variables may add up to " + FormulaLimits.ELEMENTS
                                + " at most; use fewer variables");
            }
            array.indices.set(index);
        }
    }

    IndexedVariable array(String name) {
        return Objects.requireNonNull(arrays.get(name));
    }

    public Collection<IndexedVariable> arrays() {
        return arrays.values();
    }

    /** The names of the coordinates in order. Call it after the whole text is parsed. */
    public List<String> variables() {
        Collection<String> names = listed;
        if (listed.isEmpty()) {
            names = new TreeSet<>(new NaturalOrder());
            names.addAll(scalars.keySet());
            names.addAll(arrays.keySet());
        }
        Set<String> variables = new LinkedHashSet<>();
        for (String name : names) {
            for (String variable : arrays.containsKey(name) ? elements(array(name)) : List.of(name)) {
                list(variables, variable);
            }
        }
        if (!listed.isEmpty()) {
            requireAllListed(variables);
        }
        if (!unusedParameters.isEmpty()) {
            throw new InvalidInputException("the formula never uses the parameter '"
                    + unusedParameters.iterator().next() + "'; check its spelling, or remove it");
        }
        return List.copyOf(variables);
    }

    private void requireAllListed(Set<String> variables) {
        for (Map.Entry<String, Integer> scalar : scalars.entrySet()) {
            requireListed(variables, scalar.getKey(), scalar.getValue());
        }
        for (IndexedVariable array : arrays.values()) {
            for (String element : elements(array)) {
                requireListed(variables, element, array.offset);
            }
        }
    }

    private void requireListed(Set<String> variables, String name, int offset) {
        if (!variables.contains(name)) {
            throw source.error(offset, "'" + name + "' is not among the variables; " + remedy);
        }
    }

    private void list(Set<String> variables, String name) {
        if (parameters.containsKey(name)) {
            throw new InvalidInputException(
                    "'" + name + "' is both a variable and a parameter; keep it as only one of them");
        }
        if (!variables.add(name)) {
            throw new InvalidInputException("the variable '" + name + "' is listed twice; list it once");
        }
    }

    /** A listed variable may take the name of a function. */
    private boolean isFunction(String name) {
        return BuiltinNames.function(name) != null && !listed.contains(name);
    }

    private void requireUndotted(Token token) {
        refuseIf(token.text().indexOf('.') >= 0, token, "is not known; the constants are pi and e");
    }

    private void refuseIf(boolean fault, Token token, String message) {
        if (fault) {
            throw source.error(token, token.describe() + " " + message);
        }
    }

    private static List<String> elements(IndexedVariable array) {
        return array.indices.stream().mapToObj(array::element).toList();
    }

    private static String requireName(String name) {
        int bracket = name.endsWith("]") ? name.indexOf('[') : -1;
        int end = bracket < 0 ? name.length() : bracket;
        boolean valid = end > 0 && Lexer.startsName(name.codePointAt(0)) && !name.endsWith("[]");
        for (int i = 0; valid && i < end; i = name.offsetByCodePoints(i, 1)) {
            valid = Lexer.continuesName(name.codePointAt(i));
        }
        for (int i = end + 1; valid && i < name.length() - 1; i++) {
            valid = Lexer.isDigit(name.charAt(i));
        }
        if (!valid) {
            throw new InvalidInputException("'" + name + "' cannot be a variable; list names such as x, y2 or x[1]");
        }
        return name;
    }
}
