package dev.saddler.internal.evaluation;

/**
 * A Hessian product from a difference of gradients, in the local variables of the prior.
 *
 * @param direction a unit vector v
 * @param image the estimate of H v
 * @param cubic for a central difference, the third derivative along v twice; otherwise empty
 * @param length the step's length h in local variables
 * @param extent the largest change of a coordinate, in length scales
 * @param noise the standard deviation of a gradient component in this difference
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record MeasuredProduct(
        double[] direction, double[] image, double[] cubic, double length, double extent, double noise) {
    /**
     * Bounds on the relative truncation error of a forward difference, per extent, and of a central one, per squared extent.
     * A Morse bond of range a has 3aδr/2 and 7(aδr)²/6, and a is about 2 per bond length.
     */
    public static final double FORWARD_BIAS = 3;

    public static final double CENTRAL_BIAS = 10;

    public boolean central() {
        return cubic.length > 0;
    }

    public MeasuredProduct withNoise(double deviation) {
        return new MeasuredProduct(direction, image, cubic, length, extent, deviation);
    }

    /** The standard deviation of the image along a local unit vector whose step in the problem's coordinates has this norm. */
    public double deviation(double stepNorm) {
        return noise * stepNorm * (central() ? Math.sqrt(0.5) : Math.sqrt(2)) / length;
    }

    /** A bound on the truncation error, for a Hessian of this typical size. */
    public double bias(double curvature) {
        return curvature * (central() ? CENTRAL_BIAS * extent * extent : FORWARD_BIAS * extent);
    }
}
