package dev.saddler.bench;

import dev.saddler.Energy;
import dev.saddler.formula.Formula;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A compiled formula's value and gradient, beside the same written by hand. */
@State(Scope.Thread)
public class FormulaKernels {
    private static final int LINKS = 1000;

    @Param({"three-hole", "chain"})
    public String formula = "chain";

    @Param({"compiled", "hand"})
    public String author = "hand";

    private Energy energy = FormulaKernels::chain;
    private double[] x = {};
    private double[] gradient = {};

    @Setup
    public void prepare() {
        boolean chain = formula.equals("chain");
        Energy hand = chain ? FormulaKernels::chain : FormulaKernels::threeHole;
        Formula parsed = chain
                ? Formula.parse("sum(i=1..n, (x[i]^2-1)^2) + sum(i=2..n, (x[i]-x[i-1])^2)", Map.of("n", (double) LINKS))
                : Formula.parse(
                        "3*exp(-x^2)*(exp(-(y-1/3)^2)-exp(-(y-5/3)^2)) - 5*exp(-y^2)*(exp(-(x-1)^2)+exp(-(x+1)^2)) + x^4/5 + (y-1/3)^4/5");
        Energy compiled = parsed.problem().energy();
        x = new SplittableRandom(1).doubles(parsed.dimension()).toArray();
        gradient = new double[x.length];
        double[] expected = new double[x.length];
        double difference = Math.abs(hand.evaluate(x, expected) - compiled.evaluate(x, gradient))
                + Vectors.distance(expected, gradient);
        if (!(difference < 1e-9)) {
            throw new IllegalStateException("the two forms differ by " + difference);
        }
        energy = author.equals("hand") ? hand : compiled;
    }

    @Benchmark
    public double gradient() {
        Arrays.fill(gradient, 0);
        return energy.evaluate(x, gradient);
    }

    private static double chain(double[] x, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double well = x[i] * x[i] - 1;
            sum += well * well;
            gradient[i] = 4 * x[i] * well;
        }
        for (int i = 1; i < x.length; i++) {
            double link = x[i] - x[i - 1];
            sum += link * link;
            gradient[i] += 2 * link;
            gradient[i - 1] -= 2 * link;
        }
        return sum;
    }

    private static double threeHole(double[] point, double[] gradient) {
        double x = point[0];
        double y = point[1];
        double low = y - 1.0 / 3;
        double high = y - 5.0 / 3;
        double across = 3 * Math.exp(-x * x);
        double hill = Math.exp(-low * low);
        double dip = Math.exp(-high * high);
        double along = 5 * Math.exp(-y * y);
        double right = Math.exp(-(x - 1) * (x - 1));
        double left = Math.exp(-(x + 1) * (x + 1));
        gradient[0] = -2 * x * across * (hill - dip) + 2 * along * ((x - 1) * right + (x + 1) * left) + 0.8 * x * x * x;
        gradient[1] = -2 * across * (low * hill - high * dip) + 2 * y * along * (right + left) + 0.8 * low * low * low;
        return across * (hill - dip) - along * (right + left) + 0.2 * (x * x * x * x + low * low * low * low);
    }
}
