package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.Locale;

/** Compares an energy's gradient with differences of its values. A wrong gradient is the usual cause of a failed search. */
public final class GradientCheck {
    /** Steps relative to the coordinate. The best agreement counts, since rounding spoils short ones and curvature long. */
    private static final double[] STEPS = {1e-3, 1e-5, 1e-7};

    private static final double AGREEMENT = 1e-5;

    private final int coordinate;
    private final double given;
    private final double estimated;
    private final double error;

    private GradientCheck(int coordinate, double given, double estimated, double error) {
        this.coordinate = coordinate;
        this.given = given;
        this.estimated = estimated;
        this.error = error;
    }

    /**
     * Checks every coordinate at {@code x}, with up to six calls each. Choose a point that is not stationary.
     *
     * @throws InvalidInputException if the energy or gradient is not finite there
     */
    public static GradientCheck of(Energy energy, double[] x) {
        double[] gradient = new double[x.length];
        if (!Double.isFinite(energy.evaluate(x.clone(), gradient)) || !Vectors.finite(gradient)) {
            throw new InvalidInputException("the energy or its gradient is not finite here; check at another point");
        }
        double size = Vectors.norm(gradient);
        GradientCheck worst = new GradientCheck(0, 0, 0, -1);
        for (int i = 0; i < x.length; i++) {
            GradientCheck closest = new GradientCheck(i, gradient[i], Double.NaN, Double.POSITIVE_INFINITY);
            for (int s = 0; s < STEPS.length && closest.error > AGREEMENT / 100; s++) {
                double slope = slope(energy, x, i, STEPS[s] * Math.max(1, Math.abs(x[i])));
                double error = Math.abs(slope - gradient[i]) / (Math.max(size, Math.abs(slope)) + Double.MIN_NORMAL);
                if (error < closest.error) {
                    closest = new GradientCheck(i, gradient[i], slope, error);
                }
            }
            worst = closest.error > worst.error ? closest : worst;
        }
        return worst;
    }

    private static double slope(Energy energy, double[] x, int i, double h) {
        double[] moved = x.clone();
        moved[i] = x[i] + h;
        double ahead = energy.evaluate(moved, new double[x.length]);
        moved[i] = x[i] - h;
        return (ahead - energy.evaluate(moved, new double[x.length])) / (2 * h);
    }

    /** Whether every component agrees within 10⁻⁵ of the gradient's norm. */
    public boolean passed() {
        return error < AGREEMENT;
    }

    /** The coordinate that agrees least, from 0. */
    public int worstCoordinate() {
        return coordinate;
    }

    /** The disagreement in that coordinate, relative to the gradient's norm. */
    public double relativeError() {
        return error;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: gradient[%d] is %.9g, and differences of the energy give %.9g",
                passed() ? "passed" : "failed",
                coordinate,
                given,
                estimated);
    }
}
