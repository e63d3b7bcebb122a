package dev.saddler;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Builds the results whose constructors are hidden, for saddler's internal packages. It is public for them alone: it is
 * not part of the library's interface, and changes without notice.
 */
public final class ResultFactory {
    public static final Spectrum UNKNOWN_SPECTRUM =
            spectrum(OptionalInt.empty(), OptionalInt.empty(), new double[0], new double[0], List.of(), 0);
    public static final Evaluations NO_CALLS = evaluations(0, 0, 0);

    private ResultFactory() {}

    public static Result result(
            Status status,
            Optional<String> message,
            double[] point,
            double energy,
            double gradientNorm,
            Spectrum spectrum,
            Evaluations evaluations,
            List<Progress> history,
            int iterations) {
        return new Result(status, message, point, energy, gradientNorm, spectrum, evaluations, history, iterations);
    }

    /** The result with the scales that its search used, if they were measured and are not all 1. */
    public static Result withScales(Result result, Problem problem) {
        if (problem.gradientScale().isPresent() || (problem.lengthScale() == 1 && !problem.unlikeScales())) {
            return result;
        }
        return new Result(
                result,
                IntStream.range(0, result.point().length)
                        .mapToDouble(problem::scale)
                        .toArray());
    }

    public static Spectrum spectrum(
            OptionalInt index,
            OptionalInt zeroModes,
            double[] eigenvalues,
            double[] errors,
            List<double[]> modes,
            double noise) {
        return new Spectrum(index, zeroModes, eigenvalues, errors, modes, noise);
    }

    public static Evaluations evaluations(long search, long verify, long hessianProducts) {
        return new Evaluations(search, verify, hessianProducts, 0, 0);
    }

    public static Evaluations connecting(long calls) {
        return new Evaluations(0, 0, 0, calls, 0);
    }

    public static Evaluations helping(long calls) {
        return new Evaluations(0, 0, 0, 0, calls);
    }

    public static Progress progress(
            int iteration, long calls, double energy, double norm, double[] curvatures, double rho) {
        return new Progress(iteration, calls, energy, norm, curvatures, rho);
    }

    public static Profile profile(double[] distances, double[] energies, int[] marks, List<double[]> points) {
        return new Profile(distances, energies, marks, points);
    }

    public static Classification classification(
            boolean stationary,
            double energy,
            double norm,
            Spectrum spectrum,
            double[] regrets,
            Evaluations calls,
            Optional<String> message) {
        return new Classification(stationary, energy, norm, spectrum, regrets, calls, message);
    }
}
