package dev.saddler.formula;

import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.formula.internal.FormulaConstraints;
import dev.saddler.formula.internal.bytecode.CompiledFormula;
import dev.saddler.formula.internal.bytecode.CompiledFormula.KernelKind;
import dev.saddler.formula.internal.bytecode.Kernel;
import dev.saddler.formula.internal.bytecode.VariableLayout;
import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.parser.FormulaText;
import dev.saddler.formula.internal.parser.GraphBuilder;
import dev.saddler.formula.internal.parser.Parser;
import dev.saddler.formula.internal.parser.SubscriptCheck;
import dev.saddler.formula.internal.parser.SymbolTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * An energy written as text, such as {@code (x^2-1)^2 + a*y^2} or {@code sum(i=1..n, cos(x[i]))}, with exact
 * derivatives compiled to bytecode. {@code docs/formulas.md} describes the language.
 *
 * <p>A formula, and all that it returns, is safe to use from several threads.
 */
public final class Formula {
    /** The most variable names that an error message lists. */
    private static final int NAMES_SHOWN = 6;

    private final String text;
    private final List<String> variables;
    private final CompiledFormula compiled;

    private Formula(String text, List<String> variables, CompiledFormula compiled) {
        this.text = text;
        this.variables = variables;
        this.compiled = compiled;
    }

    /** Reads a formula without parameters, as {@link #parse(String, Map, List)} does. */
    public static Formula parse(String text) {
        return parse(text, Map.of());
    }

    /** Reads a formula with the default order of variables, as {@link #parse(String, Map, List)} does. */
    public static Formula parse(String text, Map<String, Double> parameters) {
        return parse(text, parameters, List.of());
    }

    /**
     * Reads a formula.
     *
     * @param parameters finite values for some of its names, all of which it must use
     * @param variables the order of the coordinates. It may hold names that the formula lacks, and {@code x} stands for
     *     all elements {@code x[i]} in use. If it is empty, the free names are taken in natural order: x2 before x10
     * @throws InvalidInputException if the text is faulty or too large, or disagrees with the other arguments
     */
    public static Formula parse(String text, Map<String, Double> parameters, List<String> variables) {
        FormulaText source = FormulaText.of(text);
        ExpressionGraph graph = new ExpressionGraph();
        SymbolTable names = new SymbolTable(source, parameters, variables);
        Node value = new Parser(source, new GraphBuilder(source, graph, names)).formula();
        SubscriptCheck.run(source, graph, names);
        List<String> coordinates = names.variables();
        return new Formula(
                text, coordinates, new CompiledFormula(graph, value, new VariableLayout(coordinates, names.arrays())));
    }

    /** The names of the coordinates, in order. Elements have names such as {@code x[3]}. */
    public List<String> variables() {
        return variables;
    }

    /** The number of coordinates, which is 0 for a constant. */
    public int dimension() {
        return variables.size();
    }

    /**
     * The value at {@code x}; NaN or infinite where the formula is not defined.
     *
     * @throws InvalidInputException if the length of {@code x} is not the dimension
     */
    public double value(double[] x) {
        return run(compiled.kernel(KernelKind.VALUE), x, Kernel.NONE, Kernel.NONE);
    }

    /** The energy with its exact gradient and Hessian products. Problems of one formula share their compiled code. */
    public Problem problem() {
        Kernel slopes = compiled.kernel(KernelKind.GRADIENT);
        return Problem.of((x, gradient) -> run(slopes, x, Kernel.NONE, gradient))
                .withHessian(x -> {
                    Kernel products = compiled.kernel(KernelKind.HESSIAN_PRODUCT);
                    return (vector, product) -> {
                        Arrays.fill(product, 0);
                        run(products, x, vector, product);
                    };
                });
    }

    /**
     * The same on the surface where some other formulas are 0. The index is that of the Lagrangian's Hessian on the tangent space.
     *
     * @throws InvalidInputException unless all have the same {@link #variables}
     */
    public Problem problem(List<Formula> constraints) {
        if (constraints.isEmpty()) {
            return problem();
        }
        if (!constraints.stream().allMatch(constraint -> constraint.variables.equals(variables))) {
            throw new InvalidInputException(
                    "a constraint has other variables than the energy; parse them all with one list of variables");
        }
        var surface = new FormulaConstraints(
                constraints.stream().map(Formula::problem).toList());
        return problem().withConstraints(surface).withHessian(surface.lagrangian(problem()));
    }

    /**
     * The formula as a function of each entry of an array.
     *
     * @throws InvalidInputException unless there is exactly one variable
     */
    public Pointwise pointwise() {
        if (dimension() != 1) {
            throw new InvalidInputException("the formula must have one variable, but has " + describeVariables()
                    + "; keep one, and give any other name a value as a parameter");
        }
        return new Pointwise(compiled);
    }

    /** The text as it was given. */
    @Override
    public String toString() {
        return text;
    }

    CompiledFormula compiled() {
        return compiled;
    }

    private double run(Kernel kernel, double[] x, double[] direction, double[] output) {
        if (x.length != dimension()) {
            throw new InvalidInputException("the point has length " + x.length + ", but the formula's variables number "
                    + describeVariables() + "; give one number for each");
        }
        return kernel.call(x, direction, output, 0, 0);
    }

    private String describeVariables() {
        String shown = String.join(", ", variables.subList(0, Math.min(NAMES_SHOWN, dimension())));
        return dimension() == 0 ? "0" : dimension() + " (" + shown + (dimension() > NAMES_SHOWN ? ", ...)" : ")");
    }
}
