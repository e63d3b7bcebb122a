package dev.saddler.internal.surrogate;

import dev.saddler.Descriptors;
import dev.saddler.Energy;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The mean of a Gaussian process through values and gradients (Rasmussen and Williams, <i>Gaussian Processes for Machine
 * Learning</i>, sections 4.2 and 9.4). Its covariance is Matérn's with ν = 5/2 in some {@link Descriptors} q:
 *
 * <pre>k = (1 + t + t²/3) exp(−t),   t = √5 ‖q − q′‖ / 2</pre>
 *
 * Far from the data it returns to the value of the last sample.
 */
final class GaussianProcess implements Energy {
    private static final double RATE = Math.sqrt(5) / 2;

    /** The fit keeps the samples nearest to the last that give this many equations, and at least two. */
    private static final int MOST_EQUATIONS = 1300;

    /** Added to the covariance's diagonal, which rigid motions and close samples would leave singular. */
    private static final double JITTER = 1e-8;

    private final Descriptors descriptors;
    private final double level;
    private final List<Place> places;
    private final double[] valueWeights;

    /** For each sample, J β: the weights β of its gradient, taken to the descriptors by their Jacobian. */
    private final List<double[]> slopeWeights = new ArrayList<>();

    /** A point with its descriptors. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Place(EvaluatedPoint sample, Descriptors.Value[] rows, double[] q) {
        /** Jᵀ w. */
        double[] pullBack(double[] weights) {
            double[] result = new double[sample.x().length];
            for (int p = 0; p < rows.length; p++) {
                for (int i = 0; i < rows[p].slopes().length; i++) {
                    result[rows[p].variables()[i]] += weights[p] * rows[p].slopes()[i];
                }
            }
            return result;
        }

        /** J v, for the vector that starts at an offset. */
        double[] pushForward(double[] vector, int offset) {
            double[] result = new double[rows.length];
            for (int p = 0; p < rows.length; p++) {
                for (int i = 0; i < rows[p].slopes().length; i++) {
                    result[p] += rows[p].slopes()[i] * vector[offset + rows[p].variables()[i]];
                }
            }
            return result;
        }
    }

    /** The covariance at a difference d of descriptors. Its gradient is −slope d, and its Hessian bend d dᵀ − slope I. */
    private record Matern(double value, double slope, double bend) {
        static Matern at(double[] difference) {
            double t = RATE * Vectors.norm(difference);
            double decay = StrictMath.exp(-t);
            double square = RATE * RATE;
            return new Matern((1 + t + t * t / 3) * decay, square / 3 * (1 + t) * decay, square * square / 3 * decay);
        }
    }

    /** Fits samples whose gradient components have the standard deviation {@code noise}. */
    GaussianProcess(Descriptors descriptors, List<EvaluatedPoint> samples, double noise) {
        this.descriptors = descriptors;
        Place last = place(samples.get(samples.size() - 1));
        level = last.sample.energy();
        int block = last.sample.x().length + 1;
        places = samples.stream()
                .map(this::place)
                .sorted(Comparator.comparingDouble(place -> Vectors.distance(place.q, last.q)))
                .limit(Math.max(2, MOST_EQUATIONS / block))
                .toList();
        var covariance = new DMatrixRMaj(block * places.size(), block * places.size());
        var data = new DMatrixRMaj(covariance.numRows, 1);
        for (int a = 0; a < places.size(); a++) {
            data.set(block * a, places.get(a).sample.energy() - level);
            System.arraycopy(places.get(a).sample.gradient(), 0, data.data, block * a + 1, block - 1);
            for (int b = 0; b < places.size(); b++) {
                fillBlock(covariance, block * a, block * b, places.get(a), places.get(b));
            }
        }
        addNoise(covariance, block, noise / Vectors.norm(last.sample.gradient()));
        var weights = new DMatrixRMaj(covariance.numRows, 1);
        var solver = LinearSolverFactory_DDRM.chol(covariance.numRows);
        if (solver.setA(covariance)) {
            solver.solve(data, weights);
        }
        valueWeights = new double[places.size()];
        for (int a = 0; a < places.size(); a++) {
            valueWeights[a] = weights.get(block * a);
            slopeWeights.add(places.get(a).pushForward(weights.data, block * a + 1));
        }
    }

    private Place place(EvaluatedPoint sample) {
        Descriptors.Value[] rows = descriptors.at(sample.x());
        return new Place(
                sample,
                rows,
                Arrays.stream(rows).mapToDouble(Descriptors.Value::value).toArray());
    }

    /** The covariances between the value and the gradient at one place and those at another. */
    private static void fillBlock(DMatrixRMaj covariance, int top, int left, Place a, Place b) {
        double[] difference = Vectors.sum(a.q, -1, b.q);
        Matern k = Matern.at(difference);
        double[] u = a.pullBack(difference);
        double[] v = b.pullBack(difference);
        covariance.set(top, left, k.value);
        for (int i = 0; i < u.length; i++) {
            covariance.set(top, left + 1 + i, k.slope * v[i]);
            covariance.set(top + 1 + i, left, -k.slope * u[i]);
            for (int j = 0; j < v.length; j++) {
                covariance.set(top + 1 + i, left + 1 + j, -k.bend * u[i] * v[j]);
            }
        }
        for (int p = 0; p < a.rows.length; p++) {
            int[] variables = a.rows[p].variables();
            for (int i = 0; i < variables.length; i++) {
                for (int j = 0; j < variables.length; j++) {
                    covariance.add(
                            top + 1 + variables[i],
                            left + 1 + variables[j],
                            k.slope * a.rows[p].slopes()[i] * b.rows[p].slopes()[j]);
                }
            }
        }
    }

    /** The process's amplitude is taken to explain the last gradient, of whose norm the noise is this share. */
    private static void addNoise(DMatrixRMaj covariance, int block, double share) {
        double variance = 0;
        for (int i = 1; i < block; i++) {
            variance += covariance.get(i, i);
        }
        double squared = share > 0 ? Math.min(1, share * share) : 0;
        for (int i = 0; i < covariance.numRows; i++) {
            covariance.add(i, i, i % block == 0 ? JITTER + squared : (JITTER / block + squared) * variance);
        }
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Place here = place(new EvaluatedPoint(x, 0, gradient));
        double mean = level;
        double[] slopes = new double[here.q.length];
        for (int b = 0; b < places.size(); b++) {
            double[] difference = Vectors.sum(here.q, -1, places.get(b).q);
            Matern k = Matern.at(difference);
            double along = Vectors.dot(difference, slopeWeights.get(b));
            mean += k.value * valueWeights[b] + k.slope * along;
            Vectors.add(slopes, k.slope, slopeWeights.get(b));
            Vectors.add(slopes, -k.slope * valueWeights[b] - k.bend * along, difference);
        }
        Vectors.copy(here.pullBack(slopes), gradient);
        return mean;
    }
}
