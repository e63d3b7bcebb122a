package dev.saddler;

/** The state of a search after one iteration. Iteration 0 is the start. */
public final class Progress {
    private final int iteration;
    private final long calls;
    private final double energy;
    private final double gradientNorm;
    private final double[] curvatures;
    private final double rho;

    Progress(int iteration, long calls, double energy, double gradientNorm, double[] curvatures, double rho) {
        this.iteration = iteration;
        this.calls = calls;
        this.energy = energy;
        this.gradientNorm = gradientNorm;
        this.curvatures = curvatures;
        this.rho = rho;
    }

    public int iteration() {
        return iteration;
    }

    /** The search's calls of the energy and exact Hessian products so far. */
    public long calls() {
        return calls;
    }

    public double energy() {
        return energy;
    }

    public double gradientNorm() {
        return gradientNorm;
    }

    /** The lowest eigenvalues that the step was based on, in the engine's own variables. Empty at the start. */
    public double[] curvatures() {
        return curvatures.clone();
    }

    /** The penalty factor of the step; NaN at the start. */
    public double rho() {
        return rho;
    }
}
