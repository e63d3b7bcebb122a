package dev.saddler.internal.evaluation;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hessian products at one point from differences of gradients that may be noisy, in the local variables of the prior.
 *
 * <p>Steps follow the prior's geodesics, and the change of the gradient is transported back, so that a long step along a
 * rotation stretches no bond. With noise σ, a forward difference over a local length h has an error of norm √2 σ √(tr P⁻¹)/h.
 * Each step is as long as makes that equal to the bound on its truncation error: short in stiff directions, long in soft ones.
 *
 * <p>Two products must have uᵀ(H v) = vᵀ(H u). If they do not, the second differences g(x + s) + g(x − s) − 2 g(x) along both,
 * which have the variance 6σ², tell noise from one bad answer.
 */
public final class DifferenceProducts {

    /** The largest change of a coordinate, in length scales. */
    private static final double LONGEST = 0.12;

    /** A product is measured again if its step turns out to be shorter than this share of what the noise demands. */
    private static final double TOO_SHORT = 0.3;

    /** An asymmetry beyond the expected errors and this share of the typical curvature is examined. */
    private static final double ASYMMETRY = 0.1;

    /** A return to the point misses it by this share of the step, since a journal would repeat its first answer. */
    private static final double RETURN = 1e-6;

    private final Evaluator evaluator;
    private final Problem problem;
    private final ForceNoise noise;
    private final EvaluatedPoint point;
    private final Chart chart;
    private final double shortest;
    private final double noiseGain;
    private double weightedCurvature;
    private double weights;
    private @Nullable Difference previous;
    private boolean examined;

    /** Thrown once at most, when the earlier products have turned out to be noisy or wrong. The caller starts again. */
    public static final class InconsistentException extends RuntimeException {
        private InconsistentException() {
            super(null, null, false, false);
        }
    }

    /** The change of the gradient over one step, in the problem's coordinates and transported to the point's local variables, with the noise that its net force shows. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Change(double[] plain, double[] local, double noise) {}

    /** A product with the sum of its changes, which for a central one is the second difference. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Difference(MeasuredProduct product, double[] sum) {}

    /** {@code shortest} is the step without noise, in length scales. */
    public DifferenceProducts(Evaluator evaluator, EvaluatedPoint point, TangentSpace space, double shortest) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        noise = evaluator.noise();
        this.point = point;
        chart = new Chart(point.x(), space);
        this.shortest = shortest * problem.lengthScale();
        noiseGain = space.noiseGain();
    }

    /** The typical size of the Hessian in local variables, from the products so far. */
    public double curvature() {
        return weights > 0 ? weightedCurvature / weights : noise.curvature();
    }

    /** The norm of the noise in a product. */
    public double noiseNorm(MeasuredProduct product) {
        return product.deviation(noiseGain);
    }

    /** The norm of the error that a product with this step has from an ordinary answer. */
    public double usualError(MeasuredProduct product) {
        return noiseNorm(product.withNoise(noise.deviation())) + product.bias(curvature());
    }

    /**
     * The product along a local unit vector, with the shortest step that the noise allows.
     *
     * @throws InconsistentException if the earlier products must be discarded
     */
    public MeasuredProduct along(double[] direction, boolean central) {
        return along(direction, lengthFor(direction, central), central);
    }

    /** Central products along several directions. Their steps are chosen at once, so that the calls can run side by side. */
    public List<MeasuredProduct> alongAll(List<double[]> directions) {
        double[] lengths = directions.stream()
                .mapToDouble(direction -> lengthFor(direction, true))
                .toArray();
        evaluator.announce(IntStream.range(0, 2 * lengths.length)
                .mapToObj(k -> Vectors.sum(
                        point.x(), 1, step(directions.get(k / 2), (k % 2 == 0 ? 1 : -1) * lengths[k / 2]))));
        return IntStream.range(0, lengths.length)
                .mapToObj(k -> along(directions.get(k), lengths[k], true))
                .toList();
    }

    private double[] step(double[] direction, double length) {
        return chart.geodesic(problem, Vectors.scale(direction.clone(), length));
    }

    private MeasuredProduct along(double[] direction, double length, boolean central) {
        Difference difference = measure(direction, length, central);
        if (central && noise.measurable() && isRough(difference)) {
            difference = calibrate(difference, measure(direction, 0.8 * difference.product.length(), true));
        }
        while (difference.product.length() < TOO_SHORT * lengthFor(direction, central)) {
            difference = measure(direction, lengthFor(direction, central), central);
        }
        Difference before = previous;
        previous = difference;
        if (before != null && !examined && !central && asymmetric(before.product, difference.product)) {
            examined = true;
            previous = null;
            if (noise.measurable()) {
                calibrate(mirrored(before), mirrored(difference));
            }
            weights = 0;
            weightedCurvature = 0;
            throw new InconsistentException();
        }
        return difference.product;
    }

    /**
     * A central difference whose step minimises the bound z σ‖s‖/(√2 h²) + b c (‖s‖∞/ℓ)² on the curvature along it.
     *
     * @param deviations the number z of standard deviations in that bound
     * @param stretch a factor near 1 on the step, since a repeated geometry would repeat its noise
     */
    public MeasuredProduct accuratelyAlong(double[] direction, double deviations, double stretch) {
        double[] step = chart.space().step(direction);
        double extent = evaluator.extent(step);
        double best = Math.cbrt(deviations
                * noise.deviation()
                * Vectors.norm(step)
                / (Math.sqrt(8) * MeasuredProduct.CENTRAL_BIAS * curvature() * extent * extent));
        double length = Math.max(shortest / evaluator.length(step), Math.min(LONGEST / extent, best > 0 ? best : 0));
        Difference difference = measure(direction, stretch * length, true);
        if (noise.measurable() && isRough(difference)) {
            difference = calibrate(difference, measure(direction, 0.8 * stretch * length, true));
        }
        return noise.mayLag() ? withLag(difference.product) : difference.product;
    }

    /**
     * An SCF that starts from the last density errs against the last move, so the two ends of a central difference err in
     * opposite ways, and its second difference shows nothing. One more call, back at the point, shows that error.
     */
    private MeasuredProduct withLag(MeasuredProduct product) {
        double[] direction = product.direction();
        Change back = change(direction, RETURN * product.length());
        if (back == null) {
            return product;
        }
        noise.setMeasured(
                Vectors.norm(back.plain) / Math.sqrt(2.0 * chart.space().freedom()));
        double lag = Math.abs(Vectors.dot(back.local, direction))
                / Vectors.norm(chart.space().step(direction));
        return product.withNoise(Math.max(product.noise(), lag));
    }

    /** Measures σ by second differences along two local unit vectors, in four calls. */
    public void calibrate(double[] first, double[] second) {
        calibrate(measure(first, shortestLength(first), true), measure(second, shortestLength(second), true));
    }

    /** The curvature along a local unit vector that the remaining gradient causes: the Hessian on the geodesic, less that on the line. */
    public double connectionTerm(double[] direction) {
        double h = shortestLength(direction);
        double[] local = Vectors.scale(direction.clone(), h);
        return 2
                * Vectors.dot(
                        point.gradient(),
                        Vectors.sum(
                                chart.geodesic(problem, local),
                                -1,
                                chart.space().step(local)))
                / (h * h);
    }

    private double shortestLength(double[] direction) {
        return shortest / evaluator.length(chart.space().step(direction));
    }

    /** The length at which the norm of the noise equals the bound on the truncation error. */
    private double lengthFor(double[] direction, boolean central) {
        double extent = evaluator.extent(chart.space().step(direction));
        double ratio = noise.deviation() * noiseGain / curvature() / extent;
        double wanted = central
                ? Math.cbrt(Math.sqrt(0.5) * ratio / (MeasuredProduct.CENTRAL_BIAS * extent))
                : Math.sqrt(Math.sqrt(2) * ratio / MeasuredProduct.FORWARD_BIAS);
        return Math.max(shortestLength(direction), wanted > 0 ? Math.min(wanted, LONGEST / extent) : 0);
    }

    private Difference measure(double[] direction, double length, boolean central) {
        Change ahead = change(direction, length);
        Change behind = central || ahead == null ? change(direction, -length) : null;
        if (central && (ahead == null) != (behind == null)) {
            // One failed call must not cost the second order.
            double shorter = 0.9 * length;
            Change again = change(direction, shorter);
            Change againBehind = again == null ? null : change(direction, -shorter);
            if (againBehind != null) {
                return combine(direction, shorter, again, againBehind);
            }
        }
        return combine(direction, length, ahead, behind);
    }

    private Difference mirrored(Difference forward) {
        MeasuredProduct product = forward.product;
        var ahead = new Change(forward.sum, Vectors.scale(product.image().clone(), product.length()), 0);
        return combine(product.direction(), product.length(), ahead, change(product.direction(), -product.length()));
    }

    private Difference combine(double[] direction, double h, @Nullable Change ahead, @Nullable Change behind) {
        double extent = h * evaluator.extent(chart.space().step(direction));
        double deviation = Math.max(
                noise.deviation(), Math.max(ahead == null ? 0 : ahead.noise, behind == null ? 0 : behind.noise));
        Difference difference;
        if (ahead != null && behind != null) {
            double[] image = Vectors.scale(Vectors.sum(ahead.local, -1, behind.local), 0.5 / h);
            double[] cubic = Vectors.scale(Vectors.sum(ahead.local, 1, behind.local), 1 / (h * h));
            difference = new Difference(
                    new MeasuredProduct(direction.clone(), image, cubic, h, extent, deviation),
                    Vectors.sum(ahead.plain, 1, behind.plain));
        } else {
            Change only = ahead != null ? ahead : behind;
            if (only == null) {
                throw new NotFiniteException();
            }
            double sign = ahead != null ? 1 : -1;
            difference = new Difference(
                    new MeasuredProduct(
                            direction.clone(),
                            Vectors.scale(only.local, sign / h),
                            new double[0],
                            h,
                            extent,
                            deviation),
                    Vectors.scale(only.plain, sign));
        }
        updateCurvature(difference.product);
        return difference;
    }

    /** The mean of ‖H v‖ without the noise, where long steps count most. A product that is all noise only bounds it. */
    private void updateCurvature(MeasuredProduct product) {
        double error = noiseNorm(product);
        double size =
                Math.sqrt(Math.max(Vectors.dot(product.image(), product.image()) - error * error, 0.1 * error * error));
        double weight = Math.pow(size / (error + 0.1 * size), 2);
        if (weight > 0) {
            weightedCurvature += weight * size;
            weights += weight;
            noise.setCurvature(curvature());
        }
    }

    private @Nullable Change change(double[] direction, double length) {
        double[] step = step(direction, length);
        EvaluatedPoint end = evaluator.visit(Vectors.sum(point.x(), 1, step));
        if (!end.finite()) {
            return null;
        }
        double[] plain = Vectors.sum(end.gradient(), -1, point.gradient());
        if (!chart.curved()) {
            return new Change(plain, chart.space().gradient(plain), noise.ofLastAnswer());
        }
        Chart there = chart.moved(problem, 1, step);
        return new Change(plain, there.transportTo(chart).apply(there.space().gradient(plain)), noise.ofLastAnswer());
    }

    private boolean asymmetric(MeasuredProduct a, MeasuredProduct b) {
        double asymmetry = Math.abs(Vectors.dot(a.direction(), b.image()) - Vectors.dot(b.direction(), a.image()));
        double c = Math.min(Vectors.norm(a.image()), Vectors.norm(b.image()));
        return asymmetry
                > ASYMMETRY * c + 2 * (noiseNorm(a) + noiseNorm(b) + a.bias(curvature()) + b.bias(curvature()));
    }

    /** Whether a second difference is far more than a smooth energy with the known noise would give. */
    private boolean isRough(Difference difference) {
        MeasuredProduct product = difference.product;
        return product.central()
                && Vectors.norm(product.cubic()) * product.length()
                        > 6 * MeasuredProduct.FORWARD_BIAS * product.extent() * curvature() + 6 * noiseNorm(product);
    }

    /**
     * Whether two second differences along one line are in the ratio of their squared steps, as those of a smooth energy are.
     * Near a point of inflection they exceed what the curvature explains, and are still no noise.
     */
    private static boolean growsAsSquare(Difference a, Difference b) {
        double ratio = Math.pow(b.product.length() / a.product.length(), 2);
        return Math.abs(Vectors.dot(a.product.direction(), b.product.direction())) > 0.999
                && Vectors.norm(Vectors.sum(b.sum, -ratio, a.sum)) < 0.02 * Vectors.norm(b.sum);
    }

    /** Takes the least of the estimates, since a bad answer spoils only some. Returns the smoother of the two differences. */
    private Difference calibrate(Difference a, Difference b) {
        Difference better = Vectors.norm(a.sum) < Vectors.norm(b.sum) ? a : b;
        double least = Math.min(Vectors.norm(better.sum) / Math.sqrt(6), Vectors.distance(a.sum, b.sum) / 2);
        if (isRough(a) && isRough(b) && !growsAsSquare(a, b)) {
            noise.setMeasured(least / Math.sqrt(chart.space().freedom()));
        }
        MeasuredProduct product = better.product.withNoise(noise.deviation());
        weights = 0;
        weightedCurvature = 0;
        updateCurvature(product);
        return new Difference(product, better.sum);
    }
}
