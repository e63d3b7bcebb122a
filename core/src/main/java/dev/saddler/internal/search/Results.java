package dev.saddler.internal.search;

import static dev.saddler.ResultFactory.NO_CALLS;

import dev.saddler.Evaluations;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.spectrum.Inertia;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Changed copies of results, for the callers that combine many searches. */
public final class Results {

    private Results() {}

    public static Result failure(Status status, String message, double[] point, double energy) {
        return ResultFactory.result(
                status,
                Optional.of(message),
                point,
                energy,
                Double.NaN,
                ResultFactory.UNKNOWN_SPECTRUM,
                NO_CALLS,
                List.of(),
                0);
    }

    public static Result costing(Result result, Evaluations cost) {
        return copy(result, result.point(), result.spectrum(), cost);
    }

    /** The result with another status, and without a message. */
    public static Result withStatus(Result result, Status status) {
        return ResultFactory.result(
                status,
                Optional.empty(),
                result.point(),
                result.energy(),
                result.gradientNorm(),
                result.spectrum(),
                result.evaluations(),
                result.history(),
                result.iterations());
    }

    /** The result under an affine map that leaves the energy unchanged. */
    public static Result moved(Result result, UnaryOperator<double[]> map) {
        double[] x = result.point();
        double[] image = map.apply(x);
        Spectrum spectrum = result.spectrum();
        if (spectrum.index().isPresent() && spectrum.eigenvalues().length > 0) {
            double[] values = spectrum.eigenvalues();
            List<double[]> modes = IntStream.range(0, values.length)
                    .mapToObj(i -> Vectors.sum(
                            map.apply(Vectors.sum(x, 1, result.spectrum().mode(i))), -1, image))
                    .toList();
            spectrum = new Inertia(
                            true,
                            values,
                            spectrum.eigenvalueErrors(),
                            modes,
                            spectrum.zeroModes().orElse(0),
                            0)
                    .toSpectrum(spectrum.noise());
        }
        return copy(result, image, spectrum, result.evaluations());
    }

    private static Result copy(Result result, double[] point, Spectrum spectrum, Evaluations cost) {
        return ResultFactory.result(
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

    /** The calls in {@code total} that are not in {@code part}. */
    public static Evaluations minus(Evaluations total, Evaluations part) {
        return ResultFactory.evaluations(
                        total.search() - part.search(),
                        total.verify() - part.verify(),
                        total.hessianProducts() - part.hessianProducts())
                .plus(ResultFactory.connecting(total.connect() - part.connect()))
                .plus(ResultFactory.helping(total.helper() - part.helper()));
    }
}
