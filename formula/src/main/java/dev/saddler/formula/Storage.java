package dev.saddler.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values live in the work array: those that pass from one method to another, and constants that a class
 * has no room for. All others are JVM locals, so a formula that fits one method has no work array.
 */
final class Storage {
    /** A class has 65,535 entries for constants and methods, and a double takes two. */
    private static final int POOLED_CONSTANTS = 8192;

    private final Map<Node, Integer> slots = new HashMap<>();
    private final Map<Node, Integer> homes = new HashMap<>();
    private final Set<Node> pooled = new HashSet<>();
    private int methods;

    Storage(List<Step> steps, Node result) {
        visit(steps, 0);
        use(result, 0);
    }

    /** The place of a node in the work array; null if it has none. */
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

    private void visit(List<Step> steps, int method) {
        for (Step step : steps) {
            if (step instanceof Step.Compute compute) {
                define(compute.node(), method);
            } else if (step instanceof Step.Clear clear) {
                homes.put(clear.sum(), method);
            } else if (step instanceof Step.Accumulate accumulate) {
                use(accumulate.sum(), method);
                use(accumulate.sum().first(), method);
            } else if (step instanceof Step.Loop loop) {
                define(loop.counter(), method);
                visit(loop.body(), method);
            } else if (step instanceof Step.Call call) {
                visit(call.body(), ++methods);
            }
        }
    }

    private void define(Node node, int method) {
        for (Node operand : node.operands) {
            use(operand, method);
        }
        homes.put(node, method);
    }

    private void use(Node node, int method) {
        if (node.isConstant() && pooled.size() < POOLED_CONSTANTS) {
            pooled.add(node);
        }
        if (node.isConstant() ? !pooled.contains(node) : homes.getOrDefault(node, -1) != method) {
            slots.putIfAbsent(node, slots.size());
        }
    }
}
