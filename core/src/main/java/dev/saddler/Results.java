package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.spectrum.Inertia;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Changed copies of results, for the callers that combine many searches. */
final class Results {
    static final Evaluations FREE = new Evaluations(0, 0, 0);

    private Results() {}

    static Evaluations spent(Evaluator evaluator) {
        return new Evaluations(evaluator.calls(), 0, evaluator.products());
    }

    static Result failure(Status status, String message, double[] point, double energy) {
        return new Result(status, Optional.of(message), point, energy, Double.NaN, Spectrum.UNKNOWN, FREE, List.of());
    }

    static Result costing(Result result, Evaluations cost) {
        return copy(result, result.point(), result.spectrum(), cost);
    }

    /** The result under an affine map that leaves the energy unchanged. */
    static Result moved(Result result, UnaryOperator<double[]> map) {
        double[] x = result.point();
        double[] image = map.apply(x);
        Spectrum spectrum = result.spectrum();
        if (spectrum.index().isPresent()) {
            double[] values = spectrum.eigenvalues();
            List<double[]> modes = IntStream.range(0, values.length)
                    .mapToObj(i -> Vectors.sum(
                            map.apply(Vectors.sum(x, 1, result.spectrum().mode(i))), -1, image))
                    .toList();
            spectrum = Spectrum.of(
                    new Inertia(true, values, modes, spectrum.zeroModes().orElse(0), 0));
        }
        return copy(result, image, spectrum, result.evaluations());
    }

    private static Result copy(Result result, double[] point, Spectrum spectrum, Evaluations cost) {
        return new Result(
                result.status(),
                result.message(),
                point,
                result.energy(),
                result.gradientNorm(),
                spectrum,
                cost,
                result.history(),
                result.iterations());
    }
}
