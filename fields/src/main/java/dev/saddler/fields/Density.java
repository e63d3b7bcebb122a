package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.RangeChecks;
import dev.saddler.fields.internal.Terms;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A free energy ∫ f, with the density f written as text, and the conditions on its fields. Immutable. {@code
 * docs/densities.md} describes the language. Each method throws {@link InvalidInputException} for a value that cannot be.
 *
 * <pre>{@code
 * Density emden = Density.parse("grad2(u)/2-u^4/4", Map.of(), List.of("u"), 2)
 *         .withDomain(r -> 1 - r[0] * r[0] - r[1] * r[1]);
 * }</pre>
 */
public final class Density {
    /** A Q-tensor has five components, and a spinor condensate up to ten. */
    public static final int MOST_COMPONENTS = 16;

    final Terms terms;
    private final List<String> components;

    /** Each component's conserved mean, or NaN. */
    double[] means;

    /** The strength of each component's non-local term. */
    double[] nonlocal;

    double norm = Double.NaN;
    boolean unitLength;
    List<ToDoubleFunction<double[]>> boundaryValues = List.of();

    @Nullable
    ToDoubleFunction<double[]> domain;

    private Density(Terms terms, List<String> components) {
        this.terms = terms;
        this.components = components;
        means = new double[components.size()];
        nonlocal = new double[components.size()];
        Arrays.fill(means, Double.NaN);
    }

    /**
     * Reads a density.
     *
     * @param parameters values for some of its names, all of which it must use
     * @param components the names of the unknown fields
     * @param rank the number of axes, from 1 to 3
     */
    public static Density parse(String text, Map<String, Double> parameters, List<String> components, int rank) {
        requireNames(components);
        if (rank < 1 || rank > 3) {
            throw new InvalidInputException("a density has one to three axes, not " + rank);
        }
        return new Density(new Terms(text, parameters, components, rank), List.copyOf(components));
    }

    /** Refuses names that cannot serve as components. */
    public static void requireNames(List<String> components) {
        if (components.isEmpty() || components.size() > MOST_COMPONENTS) {
            throw new InvalidInputException(
                    "there are " + components.size() + " components; list 1 to " + MOST_COMPONENTS + ", such as u,v");
        }
        for (String name : components) {
            if (!name.matches("\\p{L}[\\p{L}\\p{Nd}_]*") || name.matches("[xyz]|lap|grad2|pi")) {
                throw new InvalidInputException(
                        Text.quote(name)
                                + " cannot be a component; choose a name such as u or q1, other than x, y, z, pi, lap and grad2");
            }
            if (Collections.frequency(components, name) > 1) {
                throw new InvalidInputException("the component " + Text.quote(name) + " is listed twice; list it once");
            }
            if (name.matches(".+_[xyz]") && components.contains(name.substring(0, name.length() - 2))) {
                throw new InvalidInputException(
                        Text.quote(name) + " is the derivative of another component; choose another name");
            }
        }
    }

    /** Conserves a component's mean, and gives it the metric H⁻¹. */
    public Density withMass(String component, double mean) {
        return with(copy -> copy.means[number(component)] = RangeChecks.requireMass(mean));
    }

    /** Adds S/2 ∫ |∇Δ⁻¹(u − mean)|² for a component u, with a strength S of 0 or more. */
    public Density withNonlocal(String component, double strength) {
        if (!(strength >= 0 && Double.isFinite(strength))) {
            throw new InvalidInputException("the non-local strength is " + strength + "; give a number of 0 or more");
        }
        return with(copy -> copy.nonlocal[number(component)] = strength);
    }

    /** Keeps ∫ Σ u² at this value. */
    public Density withNorm(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the norm is " + value + "; give a positive number");
        }
        return with(copy -> copy.norm = value);
    }

    /** Keeps Σ u² = 1 at each point. Boundary values are scaled to that length too. */
    public Density withUnitLength() {
        if (components.size() < 2) {
            throw new InvalidInputException(
                    "one component of unit length cannot change; list two or more components, such as a,b,c");
        }
        return with(copy -> copy.unitLength = true);
    }

    /** Sets the values on Dirichlet faces and edges, by one function of the position for each component. The default is 0. */
    public Density withBoundaryValues(List<ToDoubleFunction<double[]>> values) {
        if (values.size() != components.size()) {
            throw new InvalidInputException("there are " + values.size() + " boundary values for " + components.size()
                    + " components; give one for each");
        }
        return with(copy -> copy.boundaryValues = List.copyOf(values));
    }

    /**
     * Keeps the part of the box where a function of the position is positive. Its edge is a Dirichlet one if any axis is,
     * and otherwise a Neumann one.
     */
    public Density withDomain(ToDoubleFunction<double[]> level) {
        return with(copy -> copy.domain = level);
    }

    public List<String> components() {
        return components;
    }

    /** A component's conserved mean, if it has one. */
    public OptionalDouble mass(String component) {
        double mean = means[number(component)];
        return Double.isNaN(mean) ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    public boolean unitLength() {
        return unitLength;
    }

    private int number(String component) {
        if (!components.contains(component)) {
            throw new InvalidInputException(
                    Text.quote(component) + " is no component; they are " + String.join(", ", components));
        }
        return components.indexOf(component);
    }

    private Density with(Consumer<Density> change) {
        var copy = new Density(terms, components);
        copy.means = means.clone();
        copy.nonlocal = nonlocal.clone();
        copy.norm = norm;
        copy.unitLength = unitLength;
        copy.boundaryValues = boundaryValues;
        copy.domain = domain;
        change.accept(copy);
        return copy;
    }
}
