package dev.saddler.internal.evaluation;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Local variables at a point: whitened by a metric, with the constraints' normals and the zero modes taken out. */
public final class TangentSpace {
    private static final int GAIN_SAMPLES = 8;

    private final Metric metric;
    private final int dimension;
    private final List<double[]> excluded;
    private final int zeroModes;

    /** The space at {@code x}; with {@code withoutZeroModes} false, only the constraints are taken out. */
    public TangentSpace(Problem problem, double[] x, Metric metric, boolean withoutZeroModes) {
        this.metric = metric;
        dimension = x.length;
        List<double[]> directions = new ArrayList<>();
        problem.constraints().ifPresent(c -> c.normals(x).forEach(normal -> directions.add(whitenGradient(normal))));
        List<double[]> normals = Vectors.orthonormalize(directions);
        List<double[]> all = new ArrayList<>(normals);
        if (withoutZeroModes) {
            double[] buffer = new double[dimension];
            for (double[] mode : problem.zeroModes().at(x)) {
                // Steps stay orthogonal to the mode in the problem's metric, whichever metric whitens them.
                problem.metric().whitenStep(mode, buffer);
                problem.metric().unwhitenGradient(buffer, mode);
                all.add(whitenGradient(mode));
            }
        }
        excluded = Vectors.orthonormalize(all);
        zeroModes = excluded.size() - normals.size();
    }

    /** The space of the problem's prior, without zero modes. */
    public static TangentSpace ofPrior(Problem problem, double[] x) {
        return new TangentSpace(problem, x, problem.prior().at(x), true);
    }

    /** The space of the problem's own metric, without zero modes. */
    public static TangentSpace ofMetric(Problem problem, double[] x) {
        return new TangentSpace(problem, x, problem.metric(), true);
    }

    public Metric metric() {
        return metric;
    }

    public int dimension() {
        return dimension;
    }

    /** The number of directions that are left. */
    public int freedom() {
        return dimension - excluded.size();
    }

    public int zeroModes() {
        return zeroModes;
    }

    /** The orthonormal directions that are taken out. */
    public List<double[]> excluded() {
        return excluded;
    }

    /** Takes the excluded directions out of a whitened vector in place, and returns it. */
    public double[] project(double[] whitened) {
        Vectors.project(whitened, excluded);
        return whitened;
    }

    /** A random local direction, which is smooth if the metric knows what that means. */
    public double[] random(SplittableRandom random) {
        double[] direction = Vectors.random(dimension, random);
        if (metric instanceof SmoothingMetric smoothing) {
            smoothing.smooth(direction);
        }
        return project(direction);
    }

    /** The norm in local variables of a gradient of unit white noise, √(tr M⁻¹), by Hutchinson's estimate from a fixed seed. */
    public double noiseGain() {
        var random = new SplittableRandom(0);
        double sum = 0;
        for (int sample = 0; sample < GAIN_SAMPLES; sample++) {
            double[] local = gradient(Vectors.normal(dimension, random));
            sum += Vectors.dot(local, local);
        }
        return Math.sqrt(sum / GAIN_SAMPLES);
    }

    /** A gradient in local variables. */
    public double[] gradient(double[] gradient) {
        return project(whitenGradient(gradient));
    }

    /** A step in local variables. */
    public double[] local(double[] step) {
        double[] whitened = new double[dimension];
        metric.whitenStep(step, whitened);
        return project(whitened);
    }

    /** A local step in the problem's coordinates. */
    public double[] step(double[] whitened) {
        double[] step = new double[dimension];
        metric.unwhitenStep(whitened, step);
        return step;
    }

    /** The map L⁻¹ H L⁻ᵀ on the directions that are left. */
    public LinearMap whiten(LinearMap hessian) {
        double[] step = new double[dimension];
        double[] product = new double[dimension];
        return (vector, image) -> {
            metric.unwhitenStep(vector, step);
            hessian.apply(step, product);
            metric.whitenGradient(product, image);
            project(image);
        };
    }

    /** An empty subspace for a Hessian in the problem's coordinates. */
    public Subspace subspace(LinearMap hessian) {
        return new Subspace(dimension, whiten(hessian), excluded);
    }

    /** The inverse of another metric in these variables: a preconditioner, if that metric is like the Hessian. */
    public LinearMap inverseOf(Metric other) {
        double[] buffer = new double[dimension];
        return (vector, image) -> {
            metric.unwhitenGradient(vector, buffer);
            other.whitenGradient(buffer, image);
            other.unwhitenStep(image, buffer);
            metric.whitenStep(buffer, image);
            project(image);
        };
    }

    private double[] whitenGradient(double[] gradient) {
        double[] whitened = new double[dimension];
        metric.whitenGradient(gradient, whitened);
        return whitened;
    }
}
