package dev.saddler.formula.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One operation of an {@link ExpressionGraph}. Ids follow the order of creation, which is a topological order. */
public final class Node implements Comparable<Node> {
    public final int id;
    public final Operation operation;
    public final Node[] operands;
    public final Scope scope;

    /** The value of a constant, or the exponent of an integer power. */
    public final double number;

    /** The name of a variable; otherwise empty. */
    public final String name;

    /** Whether this is index arithmetic, held as an {@code int}. */
    public final boolean integer;

    /** Whether the value changes with the point. */
    final boolean varies;

    private final int hash;

    public Node(
            int id, Operation operation, Scope scope, double number, String name, boolean integer, Node... operands) {
        this.id = id;
        this.operation = operation;
        this.operands = operands;
        this.scope = scope;
        this.number = number;
        this.name = name;
        this.integer = integer;
        boolean anyVaries = operation == Operation.VARIABLE;
        int mixed = operation.name().hashCode() + 61 * (Double.hashCode(number) + name.hashCode());
        for (Node operand : operands) {
            anyVaries |= operand.varies;
            mixed = 1_000_003 * mixed + operand.id;
        }
        this.varies = anyVaries;
        this.hash = mixed;
    }

    public Node first() {
        return operands[0];
    }

    /** The second of two operands, or the only one. */
    public Node last() {
        return operands[operands.length - 1];
    }

    public boolean isConstant() {
        return operation == Operation.CONSTANT;
    }

    public boolean is(double constant) {
        return isConstant() && number == constant;
    }

    public boolean isLoop() {
        return operation == Operation.SUM || operation == Operation.REPEAT;
    }

    /**
     * The roots and their transitive operands in topological order, without those of scopes that enclose {@code scope}.
     */
    public static List<Node> dependencies(List<Node> roots, Scope scope) {
        Set<Node> seen = new HashSet<>();
        List<Node> found = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (node.scope.depth >= scope.depth && seen.add(node)) {
                found.add(node);
                Collections.addAll(pending, node.operands);
            }
        }
        Collections.sort(found);
        return found;
    }

    @Override
    public int compareTo(Node other) {
        return Integer.compare(id, other.id);
    }

    /** Structural equality: the same operation on the same operands. A graph keeps one node of each such class. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node
                && operation == node.operation
                && scope.equals(node.scope)
                && Double.compare(number, node.number) == 0
                && name.equals(node.name)
                && integer == node.integer
                && operands.length == node.operands.length
                && (operands.length == 0 || (first().id == node.first().id && last().id == node.last().id));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
