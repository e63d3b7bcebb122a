package dev.saddler.formula.internal.graph;

import java.util.HashMap;
import java.util.Map;

/**
 * Creates the nodes of a directed acyclic expression graph. Equal nodes are shared (common subexpression elimination),
 * constants are folded, and identities such as 1·a are simplified.
 */
public final class ExpressionGraph {
    /** Above this exponent, repeated multiplication is noticeably less accurate than {@link Math#pow}. */
    private static final int HIGHEST_MULTIPLIED_POWER = 64;

    public final Scope top = new Scope(0, "", 0);
    private final Map<Node, Node> nodes = new HashMap<>();

    public int size() {
        return nodes.size();
    }

    public Node constant(double value) {
        return intern(new Node(size(), Operation.CONSTANT, top, value, "", false));
    }

    /** A node that reads or writes the coordinate of the given name. */
    public Node access(Operation operation, String name, Node... operands) {
        return intern(new Node(size(), operation, deepest(operands), 0, name, false, operands));
    }

    public Node counter(Scope body, Node first, Node last) {
        return intern(new Node(size(), Operation.COUNTER, body, 0, "", true, first, last));
    }

    /** The value of a counter. It belongs to the scope of its use, so that nothing is hoisted out of an empty sum. */
    public Node index(Node counter, Scope scope, boolean integer) {
        return intern(new Node(size(), Operation.INDEX, scope, 0, "", integer, counter));
    }

    public Node integerArithmetic(Operation operation, Node... operands) {
        return intern(new Node(size(), operation, deepest(operands), 0, "", true, operands));
    }

    /** A {@code SUM} or a {@code REPEAT}. */
    public Node loop(Operation operation, Node body, Node counter) {
        return body.is(0)
                ? body
                : intern(new Node(size(), operation, counter.scope.parent, 0, "", false, body, counter));
    }

    public Node apply(Operation operation, Node a) {
        if (a.isConstant()) {
            return constant(operation.apply(a.number, 0));
        }
        return operation == Operation.NEGATE && a.operation == Operation.NEGATE
                ? a.first()
                : unsimplified(operation, a);
    }

    public Node apply(Operation operation, Node a, Node b) {
        if (a.isConstant() && b.isConstant()) {
            return constant(operation.apply(a.number, b.number));
        }
        boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
        if (commutes && !a.isConstant() && (b.isConstant() || b.id < a.id)) {
            return apply(operation, b, a);
        }
        return switch (operation) {
            case ADD -> sum(a, b);
            case SUBTRACT -> difference(a, b);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> a.is(0) || b.is(1) ? a : unsimplified(operation, a, b);
            case POW -> b.isConstant() ? power(a, b.number) : unsimplified(operation, a, b);
            case GUARDED -> a.isConstant() || b.is(0) ? multiply(a, b) : unsimplified(operation, a, b);
            default -> unsimplified(operation, a, b);
        };
    }

    Node add(Node a, Node b) {
        return apply(Operation.ADD, a, b);
    }

    Node subtract(Node a, Node b) {
        return apply(Operation.SUBTRACT, a, b);
    }

    Node multiply(Node a, Node b) {
        return apply(Operation.MULTIPLY, a, b);
    }

    Node divide(Node a, Node b) {
        return apply(Operation.DIVIDE, a, b);
    }

    Node negate(Node a) {
        return apply(Operation.NEGATE, a);
    }

    Node power(Node base, double exponent) {
        if (base.isConstant() || exponent == 0) {
            return constant(Math.pow(base.number, exponent));
        }
        if (Math.abs(exponent) == 0.5) {
            return power(apply(Operation.SQRT, base), 2 * exponent);
        }
        if (exponent != Math.rint(exponent) || Math.abs(exponent) > HIGHEST_MULTIPLIED_POWER) {
            return unsimplified(Operation.POW, base, constant(exponent));
        }
        if (exponent < 0) {
            return power(divide(constant(1), base), -exponent);
        }
        return exponent == 1
                ? base
                : intern(new Node(size(), Operation.INTEGER_POWER, base.scope, exponent, "", false, base));
    }

    private Node sum(Node a, Node b) {
        if (a.is(0)) {
            return b;
        }
        if (b.operation == Operation.NEGATE) {
            return unsimplified(Operation.SUBTRACT, a, b.first());
        }
        return a.operation == Operation.NEGATE
                ? unsimplified(Operation.SUBTRACT, b, a.first())
                : unsimplified(Operation.ADD, a, b);
    }

    private Node difference(Node a, Node b) {
        if (b.is(0)) {
            return a;
        }
        return a.is(0) || b.operation == Operation.NEGATE ? add(a, negate(b)) : unsimplified(Operation.SUBTRACT, a, b);
    }

    private Node product(Node a, Node b) {
        if (a.is(0)) {
            return a;
        }
        if (a.is(1) || a.is(-1)) {
            return a.is(1) ? b : negate(b);
        }
        return a.id == b.id ? power(a, 2) : unsimplified(Operation.MULTIPLY, a, b);
    }

    private Node unsimplified(Operation operation, Node... operands) {
        return intern(new Node(size(), operation, deepest(operands), 0, "", false, operands));
    }

    private Scope deepest(Node[] operands) {
        Scope scope = top;
        for (Node operand : operands) {
            scope = operand.scope.depth > scope.depth ? operand.scope : scope;
        }
        return scope;
    }

    private Node intern(Node node) {
        Node existing = nodes.putIfAbsent(node, node);
        return existing == null ? node : existing;
    }
}
