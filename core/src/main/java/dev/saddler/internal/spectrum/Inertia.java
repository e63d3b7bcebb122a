package dev.saddler.internal.spectrum;

import dev.saddler.ResultFactory;
import dev.saddler.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What the index check found.
 *
 * @param established whether every eigenvalue up to the first positive one was seen
 * @param eigenvalues the lowest ones in the problem's metric, ascending, without those that count as zero
 * @param errors a bound on the error of each
 * @param modes their eigenvectors, in the problem's coordinates
 * @param flat the number of eigenvalues that are zero, by a known symmetry or one that showed itself
 * @param doubtful the number that shrink as the gradient does, so that their sign at the stationary point is unknown
 * @param rigid whether constraints and known symmetries leave no direction at all, which makes the index 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Inertia(
        boolean established,
        double[] eigenvalues,
        double[] errors,
        List<double[]> modes,
        int flat,
        int doubtful,
        boolean rigid) {
    public static final Inertia UNKNOWN = new Inertia(false, new double[0], new double[0], List.of(), 0, 0);

    /** The inertia of a point that can move. */
    public Inertia(
            boolean established, double[] eigenvalues, double[] errors, List<double[]> modes, int flat, int doubtful) {
        this(established, eigenvalues, errors, modes, flat, doubtful, false);
    }

    /** The inertia of a point that has only these zero modes, as a lone atom does. */
    public static Inertia rigid(int zeroModes) {
        return new Inertia(true, new double[0], new double[0], List.of(), zeroModes, 0, true);
    }

    /** The number of negative eigenvalues. */
    public int index() {
        int count = 0;
        while (count < eigenvalues.length && eigenvalues[count] < 0) {
            count++;
        }
        return count;
    }

    /** The same without the positive eigenvalues whose modes pass a test. */
    Inertia without(Predicate<double[]> test) {
        int[] kept = IntStream.range(0, eigenvalues.length)
                .filter(i -> eigenvalues[i] <= errors[i] || !test.test(modes.get(i)))
                .toArray();
        return new Inertia(
                established,
                Arrays.stream(kept).mapToDouble(i -> eigenvalues[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> errors[i]).toArray(),
                Arrays.stream(kept).mapToObj(modes::get).toList(),
                flat,
                doubtful);
    }

    /** The number of eigenvalues that are within their error bounds. */
    public int uncertain() {
        return (int) IntStream.range(0, errors.length)
                .filter(i -> errors[i] >= Math.abs(eigenvalues[i]))
                .count();
    }

    /** The public form. It has no index if a sign is in doubt, or if every eigenvalue is zero. */
    public Spectrum toSpectrum(double noise) {
        if (!established) {
            return ResultFactory.spectrum(OptionalInt.empty(), OptionalInt.empty(), eigenvalues, errors, modes, noise);
        }
        boolean known = doubtful + uncertain() == 0 && (eigenvalues.length > 0 || flat == 0 || rigid);
        return ResultFactory.spectrum(
                known ? OptionalInt.of(index()) : OptionalInt.empty(),
                OptionalInt.of(flat + doubtful),
                eigenvalues,
                errors,
                modes,
                noise);
    }
}
