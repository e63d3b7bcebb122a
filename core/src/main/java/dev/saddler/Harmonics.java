package dev.saddler;

import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.path.Descent;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** The quadratic approximation at a stationary point: the dense Hessian's eigenvalues in the metric of the {@link Dynamics}. */
public final class Harmonics {
    /** Above this many coordinates the dense eigenproblem takes minutes and gigabytes. */
    public static final int LIMIT = 3000;

    private final double[] point;
    private final double energy;
    private final double[] eigenvalues;
    private final OptionalInt index;
    private final int zeroModes;
    private final int knownZeroModes;
    private final Evaluations evaluations;

    private Harmonics(Problem problem, double[] x, Consumer<Spectrum> observer) {
        Options options = Options.index(0)
                .withTolerance(Double.MAX_VALUE)
                .withVerify(x.length > LIMIT ? Verify.NONE : Verify.FULL);
        Classification found = Saddler.inspect(problem, x, options);
        observer.accept(found.spectrum());
        point = x.clone();
        energy = found.energy();
        eigenvalues = found.spectrum().eigenvalues();
        index = found.spectrum().index();
        zeroModes = found.spectrum().zeroModes().orElse(0);
        knownZeroModes = TangentSpace.ofMetric(problem, x).zeroModes();
        evaluations = ResultFactory.evaluations(0, found.evaluations().total(), 0);
    }

    /**
     * Computes the spectrum, with one exact Hessian product or two calls for each coordinate. Above {@link #LIMIT}
     * coordinates it computes none, and rates say so.
     *
     * @throws CalculatorException if the energy does
     */
    public static Harmonics at(Problem problem, double[] x) {
        return at(problem, x, spectrum -> {});
    }

    /** As {@link #at(Problem, double[])}. The observer gets the spectrum with its modes, which are too large to be kept here. */
    public static Harmonics at(Problem problem, double[] x, Consumer<Spectrum> observer) {
        return new Harmonics(Descent.weighted(problem), x, observer);
    }

    public double[] point() {
        return point.clone();
    }

    public double energy() {
        return energy;
    }

    /** The lowest eigenvalue that is not zero; NaN if there is none. */
    public double lowest() {
        return eigenvalues.length > 0 ? eigenvalues[0] : Double.NaN;
    }

    /** The logarithm of the product of the positive eigenvalues. */
    public double logDeterminant() {
        return Arrays.stream(eigenvalues)
                .filter(value -> value > 0)
                .map(Math::log)
                .sum();
    }

    /** All eigenvalues that are zero. */
    public int zeroModes() {
        return zeroModes;
    }

    /** Those that the problem's {@link ZeroModes} account for. */
    public int knownZeroModes() {
        return knownZeroModes;
    }

    /** The cost, all of which counts as verification. */
    public Evaluations evaluations() {
        return evaluations;
    }

    /** Why this cannot serve as a point of the index wanted, if it cannot. */
    Optional<String> unfit(int wanted) {
        if (point.length > LIMIT) {
            return Optional.of("A rate needs every eigenvalue of the Hessian, which is limited to " + LIMIT
                    + " coordinates; this problem has " + point.length + ".");
        }
        if (index.orElse(-1) == wanted) {
            return Optional.empty();
        }
        return Optional.of("The dense Hessian gives the " + (wanted == 0 ? "minimum" : "saddle")
                + (index.isPresent() ? " the index " + index.getAsInt() : " no clear index")
                + ", so the harmonic formula does not apply. Lower the tolerance.");
    }
}
