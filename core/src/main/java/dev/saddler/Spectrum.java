package dev.saddler;

import java.util.List;
import java.util.OptionalInt;

/** The low end of the Hessian's spectrum at a point, in the problem's metric. */
public final class Spectrum {

    private final OptionalInt index;
    private final OptionalInt zeroModes;
    private final double[] eigenvalues;
    private final double[] errors;
    private final List<double[]> modes;
    private final double noise;

    Spectrum(
            OptionalInt index,
            OptionalInt zeroModes,
            double[] eigenvalues,
            double[] errors,
            List<double[]> modes,
            double noise) {
        this.index = index;
        this.zeroModes = zeroModes;
        this.eigenvalues = eigenvalues;
        this.errors = errors;
        this.modes = modes;
        this.noise = noise;
    }

    /** The number of negative eigenvalues; empty if it was not checked or could not be established. */
    public OptionalInt index() {
        return index;
    }

    /** The number of known zero modes and of other eigenvalues that cannot be told from zero; empty if unchecked. */
    public OptionalInt zeroModes() {
        return zeroModes;
    }

    /**
     * The lowest eigenvalues, ascending, without zero modes, up to at least the first positive one. After the {@code
     * secant} engine's iterative check they are upper bounds with the right signs.
     */
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    /** A bound on the error of each of the {@link #eigenvalues}. NaN where a result was stored without one. */
    public double[] eigenvalueErrors() {
        return errors.clone();
    }

    /** The standard deviation of a gradient component, as given or as estimated. It is 0 for an exact energy. */
    public double noise() {
        return noise;
    }

    /** The eigenvector of {@code eigenvalues()[i]}, of unit length in the problem's metric. */
    public double[] mode(int i) {
        return modes.get(i).clone();
    }
}
