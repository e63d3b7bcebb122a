package dev.saddler.formula.internal.bytecode;

import dev.saddler.formula.internal.graph.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values are stored in the work array: those that pass from one method to another, and constants that do
 * not fit the constant pool. All others are JVM locals, so a formula that fits one method has no work array.
 */
final class WorkArrayLayout {
    /** The constant pool has 65,535 entries for constants and methods, and a double takes two. */
    private static final int POOLED_CONSTANTS = 8192;

    private final Map<Node, Integer> slots = new HashMap<>();
    private final Map<Node, Integer> definingMethods = new HashMap<>();
    private final Set<Node> pooled = new HashSet<>();
    private int methods;

    WorkArrayLayout(List<Statement> statements, Node result) {
        visit(statements, 0);
        use(result, 0);
    }

    /** The index of a node in the work array, or null if it has none. */
    @Nullable
    Integer slot(Node node) {
        return slots.get(node);
    }

    double[] newWorkArray() {
        double[] work = new double[slots.size()];
        for (Map.Entry<Node, Integer> slot : slots.entrySet()) {
            work[slot.getValue()] = slot.getKey().number;
        }
        return work;
    }

    private void visit(List<Statement> statements, int method) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Compute compute) {
                define(compute.node(), method);
            } else if (statement instanceof Statement.Clear clear) {
                definingMethods.put(clear.sum(), method);
            } else if (statement instanceof Statement.Accumulate accumulate) {
                use(accumulate.sum(), method);
                use(accumulate.sum().first(), method);
            } else if (statement instanceof Statement.Loop loop) {
                define(loop.counter(), method);
                visit(loop.body(), method);
            } else if (statement instanceof Statement.Call call) {
                visit(call.body(), ++methods);
            }
        }
    }

    private void define(Node node, int method) {
        for (Node operand : node.operands) {
            use(operand, method);
        }
        definingMethods.put(node, method);
    }

    private void use(Node node, int method) {
        if (node.isConstant() && pooled.size() < POOLED_CONSTANTS) {
            pooled.add(node);
        }
        if (node.isConstant() ? !pooled.contains(node) : definingMethods.getOrDefault(node, -1) != method) {
            slots.putIfAbsent(node, slots.size());
        }
    }
}
