package dev.saddler.formula.internal.parser;

import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.formula.internal.graph.Scope;

/**
 * Evaluates the subscripts of every term of every sum. That finds the elements in use, and proves that the index
 * arithmetic of the compiled loops never overflows, divides by zero or goes out of bounds.
 */
public final class SubscriptCheck {
    private final FormulaText source;
    private final SymbolTable names;
    private final double[] values;
    private long terms;
    private long operations;

    private SubscriptCheck(FormulaText source, ExpressionGraph graph, SymbolTable names) {
        this.source = source;
        this.names = names;
        this.values = new double[graph.size()];
    }

    public static void run(FormulaText source, ExpressionGraph graph, SymbolTable names) {
        SubscriptCheck check = new SubscriptCheck(source, graph, names);
        // Counting comes first, since it skips the innermost loops and so refuses a huge sum at once.
        for (boolean counting : new boolean[] {true, false}) {
            for (Node counter : graph.top.counters) {
                check.walk(counter, counting);
            }
        }
    }

    private void walk(Node counter, boolean counting) {
        Scope scope = counter.scope;
        int first = (int) valueOf(counter.first());
        int last = (int) valueOf(counter.last());
        if (counting) {
            count(scope, Math.max(0, last - first + 1L), scope.uses.size() + scope.counters.size());
            if (scope.counters.isEmpty()) {
                return;
            }
        }
        for (int index = first; index <= last; index++) {
            values[counter.id] = index;
            for (int use = 0; use < scope.uses.size(); use++) {
                evaluate(scope.uses.get(use));
            }
            for (int inner = 0; inner < scope.counters.size(); inner++) {
                walk(scope.counters.get(inner), counting);
            }
        }
    }

    private void count(Scope scope, long iterations, int operationsEach) {
        terms += iterations;
        operations += iterations * operationsEach;
        if (terms > FormulaLimits.TERMS || operations > FormulaLimits.INDEX_OPERATIONS) {
            String excess = terms > FormulaLimits.TERMS
                    ? FormulaLimits.TERMS + " terms"
                    : FormulaLimits.INDEX_OPERATIONS + " operations on indices";
            throw source.error(scope.offset, "the sums have more than " + excess + " in all; shorten their ranges");
        }
    }

    private void evaluate(Scope.Use use) {
        Node node = use.node();
        if (node.operation == Operation.VARIABLE) {
            names.declareElement(names.array(node.name), (int) valueOf(node.first()), use.offset());
            return;
        }
        double value = node.operation.apply(valueOf(node.first()), valueOf(node.last()));
        if (!FormulaLimits.isInteger(value)) {
            throw source.error(
                    use.offset(),
                    "this gives " + value + " in one of the terms, but indices and bounds need whole numbers up to "
                            + FormulaLimits.LARGEST_INTEGER + "; change it or the range of the sum");
        }
        values[node.id] = value;
    }

    private double valueOf(Node node) {
        return node.isConstant() ? node.number : values[node.id];
    }
}
