package dev.saddler.bench.audit;

import dev.saddler.Result;
import dev.saddler.Status;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * One search, with what the judge says of its verdict.
 *
 * @param flaws the name of the forces' flaws
 * @param stationary whether the clean gradient is small
 * @param judged the eigenvalues of the clean energy's dense Hessian, without its symmetries; empty without a verdict
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Trial(String flaws, Result result, boolean stationary, double[] judged) {
    /** The judge cannot tell eigenvalues below this share of the largest from zero. */
    private static final double RESOLUTION = 1e-8;

    static Trial of(String flaws, Result result, boolean stationary, Supplier<double[]> judge) {
        boolean verdict = result.status() == Status.CONVERGED || result.status() == Status.WRONG_INDEX;
        return new Trial(flaws, result, stationary, verdict ? judge.get() : new double[0]);
    }

    boolean contradicted() {
        double floor = RESOLUTION * Arrays.stream(judged).map(Math::abs).max().orElse(0);
        long negative = Arrays.stream(judged).filter(value -> value < -floor).count();
        return judged.length > 0 && !(stationary && negative == result.index().orElseThrow());
    }

    /** One line of JSON. */
    String toJson(String family, long number) {
        return String.format(
                Locale.ROOT,
                "{\"family\":\"%s\",\"number\":%d,\"flaws\":\"%s\",\"status\":\"%s\",\"false\":%b,\"search\":%d,\"verify\":%d,"
                        + "\"energy\":\"%.6g\",\"noise\":%.3g,\"eigenvalues\":\"%s\",\"errors\":\"%s\",\"judged\":\"%s\",\"message\":\"%s\"}",
                family,
                number,
                flaws,
                result.status().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                contradicted(),
                result.evaluations().search(),
                result.evaluations().verify(),
                result.energy(),
                result.spectrum().noise(),
                lowest(result.spectrum().eigenvalues()),
                lowest(result.spectrum().eigenvalueErrors()),
                lowest(judged),
                result.message().orElse("").replaceAll("[\"\\\\\\s]", " "));
    }

    private static String lowest(double[] values) {
        return String.join(
                " ",
                Arrays.stream(values)
                        .limit(4)
                        .mapToObj(value -> String.format(Locale.ROOT, "%.3g", value))
                        .toList());
    }
}
