package dev.saddler.formula.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Automatic differentiation by transforming the graph: derivatives are further nodes of it. The gradient uses reverse
 * mode, and the Hessian product ∇²f v = d/dt ∇f(x + tv) uses forward mode on the gradient's nodes. Each costs a
 * constant multiple of the value, and the derivative of a sum stays a loop.
 */
public final class Derivatives {
    private final ExpressionGraph graph;
    private final ChainRule rule;

    public Derivatives(ExpressionGraph graph) {
        this.graph = graph;
        this.rule = new ChainRule(graph);
    }

    /** Reverse mode: the nodes that add the gradient of {@code value} to the output. */
    public List<Node> gradient(Node value) {
        return reverse(graph.top, value, graph.constant(1)).outputs();
    }

    /** Forward over reverse mode: the nodes that add the Hessian times the direction to the output. */
    public List<Node> hessianProduct(Node value) {
        return forward(gradient(value), this::direction);
    }

    /** Forward mode, for a formula of one variable. */
    public Node slope(Node value) {
        return forward(List.of(value), variable -> graph.constant(1)).get(0);
    }

    /** Reverse mode, for a formula without indexed variables: the derivative by each variable on which it depends. */
    public Map<String, Node> partials(Node value) {
        Map<String, Node> partials = new HashMap<>();
        gradient(value).stream()
                .filter(output -> output.operation == Operation.OUTPUT)
                .forEach(output -> partials.put(output.name, output.first()));
        return partials;
    }

    /** Forward mode: the changes of the roots along a direction in which only some variables move. */
    public List<Node> changes(List<Node> roots, Set<String> moving) {
        return forward(roots, variable -> moving.contains(variable.name) ? direction(variable) : graph.constant(0));
    }

    private Node direction(Node variable) {
        return graph.access(Operation.DIRECTION, variable.name, variable.operands);
    }

    /** The output nodes of one iteration of a scope, and its contributions to the adjoints of nodes outside it. */
    private record ReverseSweep(List<Node> outputs, Map<Node, Node> outside) {}

    /** Propagates the adjoint {@code weight} of {@code value} back to the variables, within one scope. */
    private ReverseSweep reverse(Scope scope, Node value, Node weight) {
        ReverseSweep sweep = new ReverseSweep(new ArrayList<>(), new TreeMap<>());
        TreeMap<Node, Node> adjoints = new TreeMap<>();
        accumulate(adjoints, value, weight);
        while (!adjoints.isEmpty()) {
            // Nodes are taken in reverse topological order, so all users of this one have added to its adjoint.
            Map.Entry<Node, Node> latest = adjoints.pollLastEntry();
            Node node = latest.getKey();
            Node adjoint = latest.getValue();
            if (!node.scope.equals(scope)) {
                sweep.outside().put(node, adjoint);
            } else if (node.operation == Operation.VARIABLE) {
                sweep.outputs().add(output(node.name, adjoint, node.operands));
            } else if (node.operation == Operation.SUM) {
                Node counter = node.last();
                ReverseSweep body = reverse(counter.scope, node.first(), adjoint);
                for (Node output : body.outputs()) {
                    sweep.outputs().add(graph.loop(Operation.REPEAT, output, counter));
                }
                for (Map.Entry<Node, Node> outer : body.outside().entrySet()) {
                    accumulate(adjoints, outer.getKey(), graph.loop(Operation.SUM, outer.getValue(), counter));
                }
            } else {
                for (int position = 0; position < node.operands.length; position++) {
                    if (node.operands[position].varies) {
                        accumulate(adjoints, node.operands[position], rule.apply(node, position, adjoint));
                    }
                }
            }
        }
        return sweep;
    }

    private void accumulate(Map<Node, Node> adjoints, Node node, Node term) {
        if (node.varies && !term.is(0)) {
            Node earlier = adjoints.get(node);
            adjoints.put(node, earlier == null ? term : graph.add(earlier, term));
        }
    }

    /** The derivatives of the roots, given that of each variable. */
    private List<Node> forward(List<Node> roots, UnaryOperator<Node> seed) {
        Node zero = graph.constant(0);
        Map<Node, Node> tangents = new HashMap<>();
        for (Node node : Node.dependencies(roots, graph.top)) {
            if (node.operation == Operation.VARIABLE) {
                tangents.put(node, seed.apply(node));
            } else if (node.varies) {
                tangents.put(node, tangent(node, tangents, zero));
            }
        }
        return roots.stream().map(root -> tangents.getOrDefault(root, zero)).toList();
    }

    private Node tangent(Node node, Map<Node, Node> tangents, Node zero) {
        if (node.isLoop()) {
            return graph.loop(node.operation, tangents.getOrDefault(node.first(), zero), node.last());
        }
        if (node.operation == Operation.OUTPUT) {
            Node[] index = Arrays.copyOfRange(node.operands, 1, node.operands.length);
            return output(node.name, tangents.getOrDefault(node.first(), zero), index);
        }
        Node total = zero;
        for (int position = 0; position < node.operands.length; position++) {
            Node operand = tangents.getOrDefault(node.operands[position], zero);
            if (!operand.is(0)) {
                total = graph.add(total, rule.apply(node, position, operand));
            }
        }
        return total;
    }

    private Node output(String name, Node value, Node[] index) {
        if (value.is(0)) {
            return value;
        }
        return index.length == 0
                ? graph.access(Operation.OUTPUT, name, value)
                : graph.access(Operation.OUTPUT, name, value, index[0]);
    }
}
