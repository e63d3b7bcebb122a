package dev.saddler.fields.internal;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.internal.Integrand;
import dev.saddler.formula.internal.bytecode.Kernel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A parsed density, and the columns of its inputs: for each component its value, its derivatives, {@code grad2} and {@code
 * lap}, and then the coordinates. Terms a·grad2(u) and a·u_x² with a constant a are set apart, since a stencil applies
 * them at less cost. The kernels give the rest when the columns of those inputs are zero.
 */
public final class Terms {
    public static final int STRIDE = Integrand.STRIDE;

    private static final List<String> AXES = List.of("x", "y", "z");

    private final String text;
    private final Map<String, Double> parameters;
    private final List<String> names;
    private final int components;
    private final int rank;
    private final boolean[] read;
    private final double[][] stiffness;
    private final Kernel gradient;
    private final Kernel product;

    /** Throws {@link InvalidInputException} if the text is faulty, or lacks a component. */
    public Terms(String text, Map<String, Double> parameters, List<String> names, int rank) {
        this(
                text,
                parameters,
                names,
                rank,
                names.stream().mapToDouble(name -> 1).toArray());
    }

    private Terms(String text, Map<String, Double> parameters, List<String> names, int rank, double[] units) {
        this.text = text;
        this.parameters = Map.copyOf(parameters);
        this.names = List.copyOf(names);
        components = names.size();
        this.rank = rank;
        Map<String, Double> inputs = new LinkedHashMap<>();
        for (String name : names) {
            double unit = units[names.indexOf(name)];
            inputs.put(name, unit);
            AXES.subList(0, rank).forEach(axis -> inputs.put(name + "_" + axis, unit));
            inputs.put("grad2(" + name + ")", unit * unit);
            inputs.put("lap(" + name + ")", unit);
        }
        AXES.subList(0, rank).forEach(axis -> inputs.put(axis, 1.0));
        String remedy = "on this grid a density can use " + String.join(", ", inputs.keySet())
                + " and parameters; list it among the components, or give it a value";
        var integrand = new Integrand(text, parameters, inputs, remedy);
        read = new boolean[inputs.size()];
        for (int input = 0; input < read.length; input++) {
            read[input] = integrand.uses(input);
        }
        for (int c = 0; c < components; c++) {
            if (IntStream.rangeClosed(value(c), laplacian(c)).noneMatch(integrand::uses)) {
                throw new InvalidInputException("the density does not depend on the component '" + names.get(c)
                        + "'; use it, or list the density's own fields as the components");
            }
            read[value(c)] = true;
        }
        stiffness = new double[components][rank];
        setApartSquares(integrand);
        int[] moving = IntStream.range(0, coordinate(0)).filter(this::reads).toArray();
        gradient = integrand.gradient(moving);
        product = integrand.product(moving);
    }

    /** The same density, for components that are each divided by a unit. */
    public Terms inUnits(double[] units) {
        return Arrays.stream(units).allMatch(unit -> unit == 1)
                ? this
                : new Terms(text, parameters, names, rank, units);
    }

    private void setApartSquares(Integrand integrand) {
        for (int c = 0; c < components; c++) {
            double common = integrand.linearCoefficient(squaredGradient(c));
            if (Double.isFinite(common)) {
                Arrays.fill(stiffness[c], 2 * common);
                read[squaredGradient(c)] = false;
            }
            for (int axis = 0; axis < rank; axis++) {
                int input = derivative(c, axis);
                double own = integrand.squareCoefficient(input);
                if (Double.isFinite(own) && slopeAtZero(integrand, input) == 0) {
                    stiffness[c][axis] += 2 * own;
                    read[input] = false;
                }
            }
        }
    }

    private double slopeAtZero(Integrand integrand, int input) {
        double[] slopes = newColumns();
        integrand.gradient(new int[] {input}).call(newColumns(), Kernel.NONE, slopes, 0, 1);
        return slopes[input * STRIDE];
    }

    public int components() {
        return components;
    }

    public int rank() {
        return rank;
    }

    /** The number of inputs. */
    public int inputs() {
        return read.length;
    }

    public int value(int component) {
        return component * (rank + 3);
    }

    public int derivative(int component, int axis) {
        return value(component) + 1 + axis;
    }

    public int squaredGradient(int component) {
        return value(component) + rank + 1;
    }

    public int laplacian(int component) {
        return value(component) + rank + 2;
    }

    public int coordinate(int axis) {
        return value(components) + axis;
    }

    /** Whether the kernels need this input's column. */
    public boolean reads(int input) {
        return read[input];
    }

    /** Whether the kernels need the derivative of any component along an axis. */
    public boolean readsAlong(int axis) {
        return IntStream.range(0, components).anyMatch(c -> read[derivative(c, axis)]);
    }

    /** Whether they need a component's first derivatives, singly or as {@code grad2}. */
    public boolean readsGradient(int component) {
        for (int input = derivative(component, 0); input <= squaredGradient(component); input++) {
            if (read[input]) {
                return true;
            }
        }
        return false;
    }

    /** Whether they need any derivative at all. */
    public boolean readsDerivatives() {
        return readsLaplacian() || IntStream.range(0, components).anyMatch(this::readsGradient);
    }

    public boolean readsLaplacian() {
        return IntStream.range(0, components).anyMatch(c -> read[laplacian(c)]);
    }

    /** The k of the term k u_x²/2 that was set apart for a component and an axis. */
    public double stiffness(int component, int axis) {
        return stiffness[component][axis];
    }

    /** Zeros for all inputs, or for one set of outputs. */
    public double[] newColumns() {
        return new double[inputs() * STRIDE];
    }

    /** Sets the derivatives by the inputs that are read, for the first rows, and returns the sum of the density. */
    public double gradient(double[] point, double[] slopes, int rows) {
        return gradient.call(point, Kernel.NONE, slopes, 0, rows);
    }

    /** As {@link #gradient}, with the derivatives' changes along a direction in a second set of columns. */
    public void product(double[] point, double[] direction, double[] slopesAndChanges, int rows) {
        product.call(point, direction, slopesAndChanges, 0, rows);
    }
}
