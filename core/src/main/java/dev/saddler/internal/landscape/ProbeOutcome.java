package dev.saddler.internal.landscape;

import static dev.saddler.ResultFactory.NO_CALLS;

import dev.saddler.Evaluations;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import dev.saddler.internal.spectrum.Inertia;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The result of one probe: its calls and the point that it reached. In a {@link SearchMemory}, a known point is stored as a
 * hash, and a new one in full.
 *
 * @param known the name of the vertex that it reached; NaN if none
 * @param fresh the point that it reached, if that is within the bounds and was not known
 * @param degenerate whether it reached a stationary point whose index cannot be told
 * @param finished false if the budget of the whole landscape cut it short
 */
record ProbeOutcome(
        Evaluations cost,
        double known,
        Optional<Result> fresh,
        boolean downhill,
        boolean degenerate,
        boolean finished) {
    /** The stable modes kept of each point, to climb along. */
    private static final int STABLE_MODES = 4;

    private static final int HEAD = 6;

    /** A stationary point as a landscape keeps it: converged whatever its index, with few modes and no history. */
    static Result trimmed(Result result) {
        return unpack(DoubleBuffer.wrap(pack(result)));
    }

    double[] encode() {
        double[] head = {
            (double) cost.search(),
            (double) cost.verify(),
            (double) cost.hessianProducts(),
            known,
            downhill ? 1 : 0,
            degenerate ? 1 : 0
        };
        double[] point = fresh.map(ProbeOutcome::pack).orElse(new double[0]);
        return DoubleBuffer.allocate(HEAD + point.length).put(head).put(point).array();
    }

    static ProbeOutcome decode(double[] numbers) {
        var cost = ResultFactory.evaluations((long) numbers[0], (long) numbers[1], (long) numbers[2]);
        Optional<Result> fresh = numbers.length > HEAD
                ? Optional.of(unpack(DoubleBuffer.wrap(numbers).position(HEAD)))
                : Optional.empty();
        return new ProbeOutcome(cost, numbers[3], fresh, numbers[4] > 0, numbers[5] > 0, true);
    }

    private static double[] pack(Result result) {
        Spectrum spectrum = result.spectrum();
        double[] x = result.point();
        int count = Math.min(spectrum.eigenvalues().length, result.index().orElseThrow() + STABLE_MODES);
        double[] head = {
            x.length,
            count,
            spectrum.zeroModes().orElseThrow(),
            result.energy(),
            result.gradientNorm(),
            result.iterations()
        };
        DoubleBuffer numbers = DoubleBuffer.allocate(head.length + 2 * count + 1 + (count + 1) * x.length);
        numbers.put(head).put(x).put(spectrum.eigenvalues(), 0, count);
        for (int i = 0; i < count; i++) {
            numbers.put(spectrum.mode(i));
        }
        return numbers.put(spectrum.eigenvalueErrors(), 0, count)
                .put(spectrum.noise())
                .array();
    }

    private static Result unpack(DoubleBuffer numbers) {
        int dimension = (int) numbers.get();
        int count = (int) numbers.get();
        int zeroModes = (int) numbers.get();
        double energy = numbers.get();
        double gradientNorm = numbers.get();
        int iterations = (int) numbers.get();
        double[] x = take(numbers, dimension);
        double[] eigenvalues = take(numbers, count);
        List<double[]> modes = new ArrayList<>();
        while (modes.size() < count) {
            modes.add(take(numbers, dimension));
        }
        // Format 1 ends here.
        double[] errors = numbers.hasRemaining()
                ? take(numbers, count)
                : Arrays.stream(eigenvalues).map(value -> Double.NaN).toArray();
        Spectrum spectrum = (count == 0
                        ? Inertia.rigid(zeroModes)
                        : new Inertia(true, eigenvalues, errors, modes, zeroModes, 0))
                .toSpectrum(numbers.hasRemaining() ? numbers.get() : 0);
        return ResultFactory.result(
                Status.CONVERGED, Optional.empty(), x, energy, gradientNorm, spectrum, NO_CALLS, List.of(), iterations);
    }

    private static double[] take(DoubleBuffer numbers, int count) {
        double[] taken = new double[count];
        numbers.get(taken);
        return taken;
    }
}
