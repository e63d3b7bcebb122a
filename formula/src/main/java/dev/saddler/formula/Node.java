package dev.saddler.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One operation of a {@link Graph}. Nodes are ordered by age, so operands come before their users. */
final class Node implements Comparable<Node> {
    final int id;
    final Operation operation;
    final Node[] operands;
    final Scope scope;

    /** The value of a constant, or the exponent of an integer power. */
    final double number;

    /** The name of a variable; otherwise empty. */
    final String name;

    /** Whether this is index arithmetic, held as an {@code int}. */
    final boolean whole;

    /** Whether the value changes with the point. */
    final boolean varies;

    private final int hash;

    Node(int id, Operation operation, Scope scope, double number, String name, boolean whole, Node... operands) {
        this.id = id;
        this.operation = operation;
        this.operands = operands;
        this.scope = scope;
        this.number = number;
        this.name = name;
        this.whole = whole;
        boolean anyVaries = operation == Operation.VARIABLE;
        int mixed = operation.name().hashCode() + 61 * (Double.hashCode(number) + name.hashCode());
        for (Node operand : operands) {
            anyVaries |= operand.varies;
            mixed = 1_000_003 * mixed + operand.id;
        }
        this.varies = anyVaries;
        this.hash = mixed;
    }

    Node first() {
        return operands[0];
    }

    /** The second of two operands, or the only one. */
    Node last() {
        return operands[operands.length - 1];
    }

    boolean isConstant() {
        return operation == Operation.CONSTANT;
    }

    boolean is(double constant) {
        return isConstant() && number == constant;
    }

    boolean isLoop() {
        return operation == Operation.SUM || operation == Operation.REPEAT;
    }

    /** The roots and all that they need, oldest first, without the nodes of scopes above {@code scope}. */
    static List<Node> needed(List<Node> roots, Scope scope) {
        Set<Node> seen = new HashSet<>();
        List<Node> found = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (node.scope.depth >= scope.depth && seen.add(node)) {
                found.add(node);
                Collections.addAll(waiting, node.operands);
            }
        }
        Collections.sort(found);
        return found;
    }

    @Override
    public int compareTo(Node other) {
        return Integer.compare(id, other.id);
    }

    /** Equal nodes do the same to the same operands. A graph keeps one of them. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node
                && operation == node.operation
                && scope.equals(node.scope)
                && Double.compare(number, node.number) == 0
                && name.equals(node.name)
                && whole == node.whole
                && operands.length == node.operands.length
                && (operands.length == 0 || (first().id == node.first().id && last().id == node.last().id));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
