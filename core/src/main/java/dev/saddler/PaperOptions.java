package dev.saddler;

import java.util.function.Consumer;

/**
 * The parameters of the paper's auxiliary function
 *
 * <pre>W(y) = (1−α) V(y) + α V(y − P(y−x)) − β V(x + P(y−x)) + ρ d(x, y)</pre>
 *
 * and of the M gradient steps of size Δt that {@link Engine#PAPER} takes on it. ρ = 0 is the iterative minimization
 * formulation (IMF), and M = 1 is gentlest ascent dynamics (GAD). The Nash regrets use the same W.
 *
 * <p>Immutable. Each {@code with} method throws {@link InvalidInputException} on a value out of range.
 */
public final class PaperOptions {
    private final Values values;

    private PaperOptions(Values values) {
        this.values = values;
    }

    /** α = 0, β = 2, ρ = 100 without decay, the {@link Penalty#SUM} of power 4, M = 100 and Δt = 0.01. */
    public static PaperOptions defaults() {
        return new PaperOptions(new Values());
    }

    /** Sets α and β, whose sum must be above 1. */
    public PaperOptions withWeights(double alpha, double beta) {
        if (!(alpha + beta > 1) || Double.isInfinite(alpha + beta)) {
            throw new InvalidInputException("alpha + beta is " + (alpha + beta)
                    + ", so a saddle is no minimum of the auxiliary function; make the sum exceed 1, as alpha = 0 and"
                    + " beta = 2 do");
        }
        return with(copy -> {
            copy.alpha = alpha;
            copy.beta = beta;
        });
    }

    /** Sets the first ρ, which is 0 or more. */
    public PaperOptions withRho(double rho) {
        if (!(rho >= 0) || Double.isInfinite(rho)) {
            throw new InvalidInputException("rho is " + rho + "; give a finite number, 0 or more");
        }
        return with(copy -> copy.rho = rho);
    }

    /** Sets the factor, in (0, 1], by which ρ is multiplied after each outer iteration. */
    public PaperOptions withRhoDecay(double factor) {
        if (!(factor > 0 && factor <= 1)) {
            throw new InvalidInputException(
                    "rho-decay is " + factor + "; give a factor above 0 and at most 1 (1 keeps rho constant)");
        }
        return with(copy -> copy.rhoDecay = factor);
    }

    /** Sets the penalty's power, 3 or 4. */
    public PaperOptions withPower(int power) {
        if (power != 3 && power != 4) {
            throw new InvalidInputException("power is " + power + "; give 3 or 4");
        }
        return with(copy -> copy.power = power);
    }

    public PaperOptions withPenalty(Penalty penalty) {
        return with(copy -> copy.penalty = penalty);
    }

    /** Sets M, which is 1 or more. */
    public PaperOptions withInnerSteps(int steps) {
        Require.atLeast("inner-steps", steps, 1);
        return with(copy -> copy.innerSteps = steps);
    }

    /** Sets Δt, which is positive. */
    public PaperOptions withTimeStep(double dt) {
        return with(copy -> copy.timeStep = Require.positive("dt", dt));
    }

    public double alpha() {
        return values.alpha;
    }

    public double beta() {
        return values.beta;
    }

    public double rho() {
        return values.rho;
    }

    public double rhoDecay() {
        return values.rhoDecay;
    }

    public int power() {
        return values.power;
    }

    public Penalty penalty() {
        return values.penalty;
    }

    public int innerSteps() {
        return values.innerSteps;
    }

    public double timeStep() {
        return values.timeStep;
    }

    private PaperOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new PaperOptions(copy);
    }

    private static final class Values extends Copyable<Values> {
        double alpha = 0;
        double beta = 2;
        double rho = 100;
        double rhoDecay = 1;
        int power = 4;
        Penalty penalty = Penalty.SUM;
        int innerSteps = 100;
        double timeStep = 0.01;
    }
}
