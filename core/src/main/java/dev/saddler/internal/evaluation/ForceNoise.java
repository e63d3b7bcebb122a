package dev.saddler.internal.evaluation;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The standard deviation σ of a gradient component of an energy that is not exact. Unless the user gives it, it is the
 * largest of three estimates:
 *
 * <ul>
 *   <li>10⁻ᵈ/√12, if all gradients have d decimals;
 *   <li>the median change, from call to call, of the gradient's part along the zero modes (the net force and torque);
 *   <li>the most that {@link DifferenceProducts} has measured by second differences.
 * </ul>
 *
 * One search and its index checks share an instance.
 */
public final class ForceNoise {
    /** Gradients with more decimals count as exact, and so do fewer numbers than this, which may be round by chance. */
    private static final int MOST_DECIMALS = 8;

    private static final int LEAST_NUMBERS = 8;

    /** One bad answer spoils two changes, so the median of fewer than this many could be its own. The least is used then. */
    private static final int LEAST_CHANGES = 5;

    private static final int MOST_CHANGES = 41;
    private static final int MOST_MEASUREMENTS = 4;

    private final OptionalDouble given;
    private final Deque<Double> changes = new ArrayDeque<>();
    private double[] lastNetForce = {};
    private double[] earlierNetForce = {};
    private double lastAnswer;
    private int decimals = 1;
    private long numbers;
    private int measurements;
    private double fromNetForce;
    private double measured = Double.NaN;
    private double curvature = Double.NaN;

    public ForceNoise(OptionalDouble given) {
        this.given = given;
    }

    public double deviation() {
        double rounding =
                numbers >= LEAST_NUMBERS && decimals <= MOST_DECIMALS ? Math.pow(10, -decimals) / Math.sqrt(12) : 0;
        return given.orElse(Math.max(Math.max(rounding, fromNetForce), Double.isNaN(measured) ? 0 : measured));
    }

    /** What the net force says of the last answer alone: its lesser change from those of the two answers before. */
    double ofLastAnswer() {
        return lastAnswer;
    }

    /** Whether σ is given, or has been measured by second differences. */
    public boolean calibrated() {
        return given.isPresent() || !Double.isNaN(measured);
    }

    /** Whether σ may be measured again. The error of an SCF that stops early grows with the step, so a longer one can show more. */
    boolean measurable() {
        return given.isEmpty() && measurements < MOST_MEASUREMENTS;
    }

    /** Whether second differences have shown far more noise than the net force, as the error of an unfinished SCF does. */
    public boolean mayLag() {
        return measured > 3 * fromNetForce;
    }

    void setMeasured(double deviation) {
        measured = Double.isNaN(measured) ? deviation : Math.max(measured, deviation);
        measurements++;
    }

    /** The typical size of the Hessian in the prior's variables, against which the noise is weighed; NaN if unknown. */
    public double curvature() {
        return curvature;
    }

    void setCurvature(double typical) {
        curvature = typical;
    }

    /** Takes note of a gradient as it was returned, and removes its part along the orthonormal {@code zeroModes}. */
    void observe(double[] gradient, List<double[]> zeroModes) {
        for (double value : gradient) {
            numbers += value != 0 ? 1 : 0;
            while (decimals <= MOST_DECIMALS && !isWhole(value * Math.pow(10, decimals))) {
                decimals++;
            }
        }
        if (zeroModes.isEmpty()) {
            return;
        }
        double[] netForce = gradient.clone();
        Vectors.project(gradient, zeroModes);
        Vectors.add(netForce, -1, gradient);
        if (lastNetForce.length > 0) {
            int count = zeroModes.size();
            changes.add(change(netForce, lastNetForce, zeroModes));
            lastAnswer = earlierNetForce.length == 0
                    ? changes.getLast()
                    : Math.min(changes.getLast(), change(netForce, earlierNetForce, zeroModes));
            if (changes.size() > MOST_CHANGES) {
                changes.remove();
            }
            double[] sorted =
                    changes.stream().mapToDouble(Double::doubleValue).sorted().toArray();
            // The median of χ²/k with k degrees of freedom is about (1 − 2/9k)³.
            fromNetForce = sorted[sorted.length < LEAST_CHANGES ? 0 : (sorted.length - 1) / 2]
                    / Math.pow(1 - 2 / (9.0 * count), 1.5);
        }
        earlierNetForce = lastNetForce;
        lastNetForce = netForce;
    }

    private static double change(double[] netForce, double[] before, List<double[]> zeroModes) {
        return Vectors.norm(Vectors.dots(Vectors.sum(netForce, -1, before), zeroModes))
                / Math.sqrt(2.0 * zeroModes.size());
    }

    private static boolean isWhole(double value) {
        return Math.abs(value) < 1e12 && Math.abs(value - Math.rint(value)) <= 4 * Math.ulp(value);
    }
}
