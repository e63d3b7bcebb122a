package dev.saddler.formula.internal;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.internal.bytecode.Kernel;
import dev.saddler.formula.internal.bytecode.KernelWriter;
import dev.saddler.formula.internal.bytecode.VariableLayout;
import dev.saddler.formula.internal.graph.Derivatives;
import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.formula.internal.parser.FormulaText;
import dev.saddler.formula.internal.parser.GraphBuilder;
import dev.saddler.formula.internal.parser.Parser;
import dev.saddler.formula.internal.parser.SubscriptCheck;
import dev.saddler.formula.internal.parser.SymbolTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A formula of named inputs, compiled for a block of points. An array holds one column for each input, {@link #STRIDE}
 * entries apart, and a point is a row. Safe to use from several threads.
 */
public final class Integrand {
    public static final int STRIDE = KernelWriter.COLUMN_STRIDE;

    private final ExpressionGraph graph = new ExpressionGraph();
    private final List<String> inputs;
    private final Node value;
    private final Map<String, Node> partials;

    /**
     * Reads a formula.
     *
     * @param inputs the names that it may use, in order, each with the unit in which its column holds it. A name may be a call such as {@code lap(u)}
     * @param remedy what to tell a user who wrote another name
     * @throws InvalidInputException if the text is faulty
     */
    public Integrand(String text, Map<String, Double> parameters, Map<String, Double> inputs, String remedy) {
        FormulaText source = FormulaText.of(text);
        var names = SymbolTable.closed(source, parameters, inputs, remedy);
        value = new Parser(source, new GraphBuilder(source, graph, names)).formula();
        SubscriptCheck.run(source, graph, names);
        this.inputs = names.variables();
        partials = new Derivatives(graph).partials(value);
    }

    /** Whether the value depends on an input. */
    public synchronized boolean uses(int input) {
        return variablesOf(value).contains(inputs.get(input));
    }

    /** The a of an input z that occurs only in the term a z, or NaN. */
    public synchronized double linearCoefficient(int input) {
        return partial(input).isConstant() ? partial(input).number : Double.NaN;
    }

    /** The a of an input z that occurs only in terms a z² + b z, or NaN. */
    public synchronized double squareCoefficient(int input) {
        Node second = new Derivatives(graph).slope(partial(input));
        boolean alone = variablesOf(partial(input)).equals(Set.of(inputs.get(input)));
        return alone && second.isConstant() ? second.number / 2 : Double.NaN;
    }

    /** A kernel that returns the sum of the values, and sets the output's columns to the derivatives by some inputs. */
    public synchronized Kernel gradient(int[] by) {
        return compile(value, outputs(by, partialsBy(by), ""));
    }

    /**
     * A kernel that sets the same columns as {@link #gradient}. A second set of columns after those gets their changes
     * along the direction, of which only the columns of these inputs are read.
     */
    public synchronized Kernel product(int[] by) {
        Set<String> moving = Arrays.stream(by).mapToObj(inputs::get).collect(Collectors.toSet());
        List<Node> outputs = new ArrayList<>(outputs(by, partialsBy(by), ""));
        outputs.addAll(outputs(by, new Derivatives(graph).changes(partialsBy(by), moving), "'"));
        return compile(graph.constant(0), outputs);
    }

    private Node partial(int input) {
        return partials.getOrDefault(inputs.get(input), graph.constant(0));
    }

    private List<Node> partialsBy(int[] by) {
        return Arrays.stream(by).mapToObj(this::partial).toList();
    }

    private List<Node> outputs(int[] by, List<Node> values, String suffix) {
        return IntStream.range(0, by.length)
                .mapToObj(i -> graph.access(Operation.OUTPUT, inputs.get(by[i]) + suffix, values.get(i)))
                .toList();
    }

    private Set<String> variablesOf(Node root) {
        return Node.dependencies(List.of(root), graph.top).stream()
                .filter(node -> node.operation == Operation.VARIABLE)
                .map(node -> node.name)
                .collect(Collectors.toSet());
    }

    private Kernel compile(Node result, List<Node> outputs) {
        List<String> columns = new ArrayList<>(inputs);
        inputs.forEach(name -> columns.add(name + "'"));
        return KernelWriter.write(graph, result, outputs, new VariableLayout(columns, List.of()), true)
                .load();
    }
}
