package dev.saddler.formula;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A parsed formula and its kernels. Each is compiled once, on first use, so a run pays only for what it calls. */
final class Program {
    enum Task {
        VALUE,
        GRADIENT,
        HESSIAN_PRODUCT,
        SLOPES,
        CURVATURES
    }

    private final Graph graph;
    private final Node value;
    private final Layout layout;
    private final Map<Task, Kernel> kernels = new ConcurrentHashMap<>();

    Program(Graph graph, Node value, Layout layout) {
        this.graph = graph;
        this.value = value;
        this.layout = layout;
    }

    Kernel kernel(Task task) {
        Kernel kernel = kernels.get(task);
        return kernel != null ? kernel : compile(task);
    }

    private synchronized Kernel compile(Task task) {
        Kernel kernel = kernels.get(task);
        if (kernel == null) {
            kernel = write(task).load();
            kernels.put(task, kernel);
        }
        return kernel;
    }

    /** Synchronized because derivatives add to the graph. */
    synchronized KernelWriter write(Task task) {
        Derivatives derivatives = new Derivatives(graph);
        List<Node> outputs = switch (task) {
            case VALUE -> List.of();
            case GRADIENT -> derivatives.gradient(value);
            case HESSIAN_PRODUCT -> derivatives.hessianProduct(value);
            case SLOPES -> pointwiseOutput(derivatives.slope(value));
            case CURVATURES -> pointwiseOutput(derivatives.slope(derivatives.slope(value)));
        };
        Node result = task == Task.HESSIAN_PRODUCT || task == Task.CURVATURES ? graph.constant(0) : value;
        return KernelWriter.write(graph, result, outputs, layout, task == Task.SLOPES || task == Task.CURVATURES);
    }

    private List<Node> pointwiseOutput(Node derivative) {
        return List.of(graph.access(Operation.OUTPUT, "", derivative));
    }
}
