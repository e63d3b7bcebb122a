package dev.saddler.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Orders nodes into steps.
 *
 * <p>A node's stage is the number of loops that must finish, one after another, before it is known. Sums and outputs
 * of one counter and one stage share a loop. So a plain sum gets its value and gradient in one pass, and a sum inside
 * a function in two.
 */
final class Schedule {
    private Schedule() {}

    private record Stage(List<Step> steps, Map<Node, List<Node>> loopsByCounter) {}

    /** The steps of one round of {@code scope} that compute the roots. */
    static List<Step> of(List<Node> roots, Scope scope) {
        List<Stage> stages = new ArrayList<>();
        Map<Node, Integer> known = new HashMap<>();
        for (Node node : Node.needed(roots, scope)) {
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
                stages.get(stage).steps().add(new Step.Compute(node));
            }
            if (stage > 0) {
                known.put(node, stage);
            }
        }
        List<Step> steps = new ArrayList<>();
        for (Stage stage : stages) {
            steps.addAll(stage.steps());
            for (Map.Entry<Node, List<Node>> loop : stage.loopsByCounter().entrySet()) {
                addLoop(steps, loop.getKey(), loop.getValue());
            }
        }
        return steps;
    }

    private static void addLoop(List<Step> steps, Node counter, List<Node> loops) {
        List<Node> terms = new ArrayList<>();
        for (Node loop : loops) {
            terms.add(loop.first());
        }
        List<Step> body = of(terms, counter.scope);
        for (Node loop : loops) {
            if (loop.operation == Operation.SUM) {
                steps.add(new Step.Clear(loop));
                body.add(new Step.Accumulate(loop));
            }
        }
        steps.add(new Step.Loop(counter, body));
    }

    /** The same steps, moved into calls so that no method is larger than {@code limit}. */
    static List<Step> split(List<Step> steps, int limit) {
        if (Step.sizeOf(steps) <= limit) {
            return steps;
        }
        List<Step> calls = new ArrayList<>();
        List<Step> method = new ArrayList<>();
        int size = 0;
        for (Step whole : steps) {
            Step step = whole instanceof Step.Loop loop
                    ? new Step.Loop(loop.counter(), split(loop.body(), limit - Step.Loop.OVERHEAD))
                    : whole;
            if (size + step.size() > limit) {
                calls.add(new Step.Call(method));
                method = new ArrayList<>();
                size = 0;
            }
            method.add(step);
            size += step.size();
        }
        calls.add(new Step.Call(method));
        return split(calls, limit);
    }
}
