package dev.saddler.formula.internal.bytecode;

import dev.saddler.formula.internal.graph.Derivatives;
import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A parsed formula and its kernels. Each kernel is compiled once, on first use. */
public final class CompiledFormula {
    public enum KernelKind {
        VALUE,
        GRADIENT,
        HESSIAN_PRODUCT,
        SLOPES,
        CURVATURES
    }

    private final ExpressionGraph graph;
    private final Node value;
    private final VariableLayout layout;
    private final Map<KernelKind, Kernel> kernels = new ConcurrentHashMap<>();

    public CompiledFormula(ExpressionGraph graph, Node value, VariableLayout layout) {
        this.graph = graph;
        this.value = value;
        this.layout = layout;
    }

    public Kernel kernel(KernelKind kind) {
        return kernels.computeIfAbsent(kind, missing -> write(missing).load());
    }

    /** Synchronized because derivatives add to the graph. */
    public synchronized KernelWriter write(KernelKind kind) {
        Derivatives derivatives = new Derivatives(graph);
        List<Node> outputs = switch (kind) {
            case VALUE -> List.of();
            case GRADIENT -> derivatives.gradient(value);
            case HESSIAN_PRODUCT -> derivatives.hessianProduct(value);
            case SLOPES -> pointwiseOutput(derivatives.slope(value));
            case CURVATURES -> pointwiseOutput(derivatives.slope(derivatives.slope(value)));
        };
        Node result = kind == KernelKind.HESSIAN_PRODUCT || kind == KernelKind.CURVATURES ? graph.constant(0) : value;
        return KernelWriter.write(
                graph, result, outputs, layout, kind == KernelKind.SLOPES || kind == KernelKind.CURVATURES);
    }

    private List<Node> pointwiseOutput(Node derivative) {
        return List.of(graph.access(Operation.OUTPUT, "", derivative));
    }
}
