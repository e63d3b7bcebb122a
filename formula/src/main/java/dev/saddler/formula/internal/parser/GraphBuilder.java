package dev.saddler.formula.internal.parser;

import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.formula.internal.graph.Scope;
import java.util.ArrayList;
import java.util.List;

/** Turns what the {@link Parser} reads into nodes. It tracks the open sums, and whether an index is being read. */
public final class GraphBuilder {
    private final FormulaText source;
    private final ExpressionGraph graph;
    private final SymbolTable names;

    /** The counters of the open sums, outermost first. */
    private final List<Node> counters = new ArrayList<>();

    /** For the sum at each depth, whether its bounds or body use the index of a sum around it. */
    private final boolean[] needsOuterIndex = new boolean[FormulaLimits.NESTED_SUMS + 2];

    private boolean integer;

    public GraphBuilder(FormulaText source, ExpressionGraph graph, SymbolTable names) {
        this.source = source;
        this.graph = graph;
        this.names = names;
    }

    Node number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw source.error(token, "this number is too large; keep numbers below 1e308");
        }
        return graph.constant(value);
    }

    Node name(Token token) {
        for (Node counter : counters) {
            if (counter.scope.indexName.equals(token.text())) {
                for (int depth = counter.scope.depth + 1; depth < needsOuterIndex.length; depth++) {
                    needsOuterIndex[depth] = true;
                }
                return checked(token, graph.index(counter, scope(), integer));
            }
        }
        return scalar(token, token.text());
    }

    /** The variables that are written as calls of this function. */
    List<String> callsOf(Token function) {
        return names.callsOf(function.text());
    }

    Node element(Token array, Node index) {
        names.declareArray(array);
        if (index.isConstant()) {
            return scalar(array, names.fixedElement(array, (int) index.number));
        }
        if (integer) {
            throw source.error(
                    array,
                    "an index or a bound cannot depend on a variable; use numbers, parameters and the indices of sums");
        }
        Node element = graph.access(Operation.VARIABLE, array.text(), index);
        scope().addUse(element, array.offset());
        return element;
    }

    private Node scalar(Token token, String name) {
        Double value = names.valueOf(name);
        if (value != null) {
            return graph.constant(value);
        }
        if (integer) {
            throw source.error(
                    token,
                    "'" + name + "' is in an index or a bound, so it needs a value; set it as a parameter, such as "
                            + name + "=10");
        }
        names.declareVariable(token, name);
        Node variable = graph.access(Operation.VARIABLE, name);
        double unit = names.unit(name);
        return checked(token, unit == 1 ? variable : graph.apply(Operation.MULTIPLY, graph.constant(unit), variable));
    }

    Node call(Token name, Operation function, List<Node> arguments) {
        boolean takesMore = function == Operation.MIN || function == Operation.MAX;
        if (arguments.size() < function.arity || (arguments.size() > function.arity && !takesMore)) {
            throw source.error(
                    name,
                    name.describe() + " takes " + (function.arity == 1 ? "one argument" : "two arguments") + ", not "
                            + arguments.size() + "; write " + name.text() + (function.arity == 1 ? "(x)" : "(x, y)"));
        }
        Node value = arguments.get(0);
        if (function == Operation.INTEGER_POWER) {
            return apply(name, Operation.POW, value, graph.constant(2));
        }
        for (Node argument : arguments.subList(1, arguments.size())) {
            value = apply(name, function, value, argument);
        }
        return function.arity == 1 ? apply(name, function, value) : value;
    }

    Node apply(Token token, Operation operation, Node... operands) {
        Node a = operands[0];
        Node b = operands[operands.length - 1];
        if (!integer || (a.isConstant() && b.isConstant())) {
            if (b.is(0) && (operation == Operation.DIVIDE || operation == Operation.MOD)) {
                throw source.error(token, "this divides by zero; check the numbers and parameters in the divisor");
            }
            return checked(token, operands.length == 1 ? graph.apply(operation, a) : graph.apply(operation, a, b));
        }
        if (!operation.worksOnIndices()) {
            throw source.error(
                    token, token.describe() + " cannot act on the index of a sum here; use + - * / ^ mod min max abs");
        }
        requireInteger(token, a);
        requireInteger(token, b);
        return checked(token, graph.integerArithmetic(operation, operands));
    }

    void beginInteger(Token start) {
        if (integer) {
            throw source.error(
                    start,
                    "an index or a bound cannot hold another index or a sum; use numbers, parameters and the indices of sums");
        }
        integer = true;
    }

    Node endInteger(Token start, Node value) {
        integer = false;
        requireInteger(start, value);
        return value;
    }

    Node zero() {
        return graph.constant(0);
    }

    /** One less than a bound: the last index of a range that leaves out its end. */
    Node predecessor(Token token, Node bound) {
        beginInteger(token);
        return endInteger(token, apply(token, Operation.SUBTRACT, bound, graph.constant(1)));
    }

    void beginBounds(Token sum, Token index) {
        if (counters.size() == FormulaLimits.NESTED_SUMS) {
            throw source.error(
                    sum, "sums are nested more than " + FormulaLimits.NESTED_SUMS + " deep; merge some of them");
        }
        for (Node counter : counters) {
            if (counter.scope.indexName.equals(index.text())) {
                throw source.error(
                        index, index.describe() + " is already the index of an outer sum; choose another name");
            }
        }
        names.declareIndex(index);
        needsOuterIndex[counters.size() + 1] = false;
    }

    void beginBody(Token sum, Token index, Node first, Node last) {
        counters.add(graph.counter(new Scope(counters.size() + 1, index.text(), sum.offset()), first, last));
    }

    Node endSum(Node body) {
        Node counter = counters.remove(counters.size() - 1);
        if (counter.first().isConstant()
                && counter.last().isConstant()
                && counter.first().number > counter.last().number) {
            return graph.constant(0);
        }
        // A sum that uses no outer index is hoisted to the top scope, and so computed only once.
        counter.scope.parent = needsOuterIndex[counter.scope.depth] ? scope() : graph.top;
        counter.scope.parent.counters.add(counter);
        return graph.loop(Operation.SUM, body, counter);
    }

    private void requireInteger(Token token, Node node) {
        if (node.isConstant() && !FormulaLimits.isInteger(node.number)) {
            throw source.error(
                    token,
                    "indices and bounds need whole numbers up to " + FormulaLimits.LARGEST_INTEGER + ", but this has "
                            + node.number + "; change it, or round it with floor");
        }
    }

    private Node checked(Token token, Node node) {
        if (node.isConstant() && !Double.isFinite(node.number)) {
            throw source.error(
                    token,
                    token.describe() + " gives " + node.number
                            + " here; check the numbers and parameters that it acts on");
        }
        if (graph.size() > FormulaLimits.OPERATIONS) {
            throw source.error(
                    token,
                    "the formula has more than " + FormulaLimits.OPERATIONS
                            + " operations; write repeated terms as sum(i=1..n, ...)");
        }
        if (node.integer) {
            scope().addUse(node, token.offset());
        }
        return node;
    }

    private Scope scope() {
        return counters.isEmpty() ? graph.top : counters.get(counters.size() - 1).scope;
    }
}
