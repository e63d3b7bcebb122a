package dev.saddler.runs.internal.problem.vector;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.Formula;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Reads the option {@code periodic}. */
final class Periods {
    /** The formula is compared at so many points, and may change over a period by this share of its change within one. */
    private static final int SAMPLES = 4;

    private static final double MISMATCH = 1e-5;
    private static final double ROUNDING = 1e-12;

    /** Each comparison costs a whole formula, so of an array's elements only so many are tested. */
    private static final int TESTED = 50;

    private Periods() {}

    /**
     * The period of each variable, or 0, from pairs such as {@code theta=2*pi,x=L}. A name stands for all elements of its array.
     *
     * @param near a point near which the formula has to repeat itself
     */
    static double[] parse(String text, Formula formula, Map<String, Double> parameters, double[] near) {
        List<String> variables = formula.variables();
        double[] periods = new double[variables.size()];
        // A comma within brackets belongs to a function or a subscript.
        for (String pair : Text.clean(text).split("[,;](?![^(\\[]*[)\\]])", 0)) {
            String[] sides = pair.split("=", 2);
            String name = sides[0].replaceAll("\\s", "");
            if (sides.length < 2 || name.isEmpty() || sides[1].isBlank()) {
                throw new InvalidInputException(Text.quote(pair) + " is not name=period; write theta=2*pi");
            }
            int[] named = IntStream.range(0, periods.length)
                    .filter(i ->
                            variables.get(i).equals(name) || variables.get(i).startsWith(name + "["))
                    .toArray();
            if (named.length == 0) {
                throw new InvalidInputException(Text.quote(name) + " is no variable of the formula; did you mean "
                        + Spelling.nearest(name, variables) + "?");
            }
            double period = period(sides[1], parameters);
            for (int i = 0; i < named.length; i++) {
                periods[named[i]] = period;
                if (i < TESTED && !repeats(formula, near, named[i], period)) {
                    throw new InvalidInputException("the formula changes when " + variables.get(named[i]) + " grows by "
                            + period + "; give its exact period, such as 2*pi");
                }
            }
        }
        return periods;
    }

    private static double period(String text, Map<String, Double> parameters) {
        Map<String, Double> used = new HashMap<>(parameters);
        used.keySet().retainAll(Formula.parse(text).variables());
        Formula constant = Formula.parse(text, used);
        double period = constant.dimension() == 0 ? constant.value(new double[0]) : Double.NaN;
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InvalidInputException(
                    Text.quote(text) + " is no positive number; give a period such as 360 or 2*pi");
        }
        return period;
    }

    /** Points at which the formula is not defined say nothing. */
    private static boolean repeats(Formula formula, double[] near, int variable, double period) {
        var random = new SplittableRandom(variable);
        double[] x = near.clone();
        double mismatch = 0;
        double allowed = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double before = formula.value(x);
            x[variable] += period * random.nextDouble();
            double here = formula.value(x);
            x[variable] += period;
            double beyond = formula.value(x);
            if (Double.isFinite(before + here + beyond)) {
                mismatch = Math.max(mismatch, Math.abs(beyond - here));
                allowed = Math.max(allowed, MISMATCH * Math.abs(here - before) + ROUNDING * Math.abs(here));
            }
        }
        return mismatch <= allowed;
    }
}
