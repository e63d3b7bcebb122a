package dev.saddler.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Compiled derivatives, and the differences that they are held against. */
final class Calculus {
    private static final double STEP = 1e-4;

    private Calculus() {}

    static double[] gradient(Formula formula, double... x) {
        double[] gradient = new double[x.length];
        formula.problem().energy().evaluate(x, gradient);
        return gradient;
    }

    static double[] product(Formula formula, double[] x, double... direction) {
        double[] product = direction.clone();
        formula.problem().hessian().orElseThrow().at(x).apply(direction, product);
        return product;
    }

    /** Holds the value and gradient to a function written in Java, and the product to differences of that gradient. */
    static void assertAgrees(Formula formula, ToDoubleFunction<double[]> expected, double[] x, double[] direction) {
        double value = expected.applyAsDouble(x);
        assertClose(formula, formula.value(x), value, 1e-12);
        assertClose(formula, formula.problem().energy().evaluate(x, new double[x.length]), value, 1e-12);
        double[] gradient = gradient(formula, x);
        double[] product = product(formula, x, direction);
        for (int i = 0; i < x.length; i++) {
            int coordinate = i;
            double[] axis = new double[x.length];
            axis[i] = 1;
            assertClose(formula, gradient[i], slope(t -> expected.applyAsDouble(moved(x, t, axis))), 1e-7);
            assertClose(formula, product[i], slope(t -> gradient(formula, moved(x, t, direction))[coordinate]), 1e-7);
        }
    }

    private static void assertClose(Formula formula, double actual, double expected, double tolerance) {
        assertThat(actual).as("%s", formula).isCloseTo(expected, within(tolerance * (10 + Math.abs(expected))));
    }

    /** The derivative at 0, to fourth order. */
    private static double slope(DoubleUnaryOperator f) {
        double near = f.applyAsDouble(STEP) - f.applyAsDouble(-STEP);
        double far = f.applyAsDouble(2 * STEP) - f.applyAsDouble(-2 * STEP);
        return (8 * near - far) / (12 * STEP);
    }

    private static double[] moved(double[] x, double length, double[] direction) {
        double[] y = x.clone();
        for (int i = 0; i < y.length; i++) {
            y[i] += length * direction[i];
        }
        return y;
    }
}
