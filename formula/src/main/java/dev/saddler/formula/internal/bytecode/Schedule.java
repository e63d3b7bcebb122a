package dev.saddler.formula.internal.bytecode;

import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.formula.internal.graph.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Orders nodes into statements, and fuses loops.
 *
 * <p>A node's stage is the number of loops that must finish, one after another, before it can be computed. Sums and
 * outputs of one counter and one stage share a loop. So a plain sum gets its value and gradient in one pass, and a sum
 * inside a function in two.
 */
final class Schedule {
    private Schedule() {}

    private record Stage(List<Statement> statements, Map<Node, List<Node>> loopsByCounter) {}

    /** The statements of one iteration of {@code scope} that compute the roots. */
    static List<Statement> of(List<Node> roots, Scope scope) {
        List<Stage> stages = new ArrayList<>();
        Map<Node, Integer> known = new HashMap<>();
        for (Node node : Node.dependencies(roots, scope)) {
            int stage = 0;
            for (Node operand : node.operands) {
                stage = Math.max(stage, known.getOrDefault(operand, 0));
            }
            while (stages.size() <= stage) {
                stages.add(new Stage(new ArrayList<>(), new TreeMap<>()));
            }
            boolean here = node.scope.equals(scope);
            if (here && node.isLoop()) {
                stages.get(stage++)
                        .loopsByCounter()
                        .computeIfAbsent(node.last(), counter -> new ArrayList<>())
                        .add(node);
            } else if (here && !node.isConstant() && node.operation != Operation.COUNTER) {
                stages.get(stage).statements().add(new Statement.Compute(node));
            }
            if (stage > 0) {
                known.put(node, stage);
            }
        }
        List<Statement> statements = new ArrayList<>();
        for (Stage stage : stages) {
            statements.addAll(stage.statements());
            for (Map.Entry<Node, List<Node>> loop : stage.loopsByCounter().entrySet()) {
                addLoop(statements, loop.getKey(), loop.getValue());
            }
        }
        return statements;
    }

    private static void addLoop(List<Statement> statements, Node counter, List<Node> loops) {
        List<Statement> body = of(loops.stream().map(Node::first).toList(), counter.scope);
        for (Node loop : loops) {
            if (loop.operation == Operation.SUM) {
                statements.add(new Statement.Clear(loop));
                body.add(new Statement.Accumulate(loop));
            }
        }
        statements.add(new Statement.Loop(counter, body));
    }

    /** The same statements, moved into calls so that no method has more than {@code limit}. */
    static List<Statement> split(List<Statement> statements, int limit) {
        if (Statement.sizeOf(statements) <= limit) {
            return statements;
        }
        List<Statement> calls = new ArrayList<>();
        List<Statement> method = new ArrayList<>();
        int size = 0;
        for (Statement original : statements) {
            Statement statement = original instanceof Statement.Loop loop
                    ? new Statement.Loop(loop.counter(), split(loop.body(), limit - Statement.Loop.OVERHEAD))
                    : original;
            if (size + statement.size() > limit) {
                calls.add(new Statement.Call(method));
                method = new ArrayList<>();
                size = 0;
            }
            method.add(statement);
            size += statement.size();
        }
        calls.add(new Statement.Call(method));
        return split(calls, limit);
    }
}
