package dev.saddler.internal.path;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the lowest point of a small sphere in the problem's metric M, where ∇V + μ M (x − centre) = 0. It is L-BFGS (Nocedal and Wright, <i>Numerical Optimization</i>, 2nd ed., chapter 7) on
 * H + μM, preconditioned by the prior. Its pairs describe H alone, so they serve the next sphere too, whatever its μ.
 */
final class SphereSearch {
    /** The pairs kept: as many as fit in this many numbers, within bounds. */
    private static final int STORAGE = 1 << 22;

    private static final int FEWEST_PAIRS = 5;
    private static final int MOST_PAIRS = 20;
    /** Moves in radii: the first, when no curvature is known, and the longest. */
    private static final double FIRST_MOVE = 0.1;

    private static final double LONGEST_MOVE = 0.5;

    private final Evaluator evaluator;
    private final MetricNorm norm;
    private final double accuracy;
    private final int mostCalls;
    private final List<Pair> pairs = new ArrayList<>();
    /** The factor of the prior's inverse in the first guess of (H + μM)⁻¹. */
    private double scale = Double.NaN;

    /** A move s, the change H s of the gradient, and M s, with sᵀH s and sᵀM s. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Pair(double[] move, double[] change, double[] weighted, double unshifted, double squaredLength) {
        Pair(double[] move, double[] change, double[] weighted) {
            this(move, change, weighted, Vectors.dot(move, change), Vectors.dot(move, weighted));
        }

        double curvature(double shift) {
            return unshifted + shift * squaredLength;
        }
    }

    /** A search ends within about {@code accuracy} radii of its goal, or after {@code mostCalls}. */
    SphereSearch(Evaluator evaluator, double accuracy, int mostCalls) {
        this.evaluator = evaluator;
        this.accuracy = accuracy;
        this.mostCalls = mostCalls;
        norm = new MetricNorm(evaluator.problem().scaledMetric());
    }

    /** Sets out from the sphere's point in the unit direction {@code heading}, and stays on that half of it. */
    EvaluatedPoint lowest(TangentSpace space, double[] centre, double radius, double[] heading) {
        EvaluatedPoint best = evaluator.visit(Vectors.sum(centre, radius, heading));
        double longest = LONGEST_MOVE * radius;
        for (int calls = 1; calls < mostCalls && best.finite(); calls++) {
            double[] outward = norm.unit(Vectors.sum(best.x(), -1, centre));
            double[] normal = norm.times(outward);
            double fall = -Vectors.dot(best.gradient(), outward);
            double[] residual = Vectors.sum(best.gradient(), fall, normal);
            if (norm.slope(residual) <= accuracy * Math.abs(fall) || Vectors.dot(normal, heading) < 0) {
                break;
            }
            double shift = Math.max(0, fall / radius);
            double[] move = move(space, residual, normal, shift);
            double length = norm.length(move);
            double wanted = Double.isNaN(scale) ? Math.min(longest, FIRST_MOVE * radius) : Math.min(longest, length);
            if (!(length > 0) || wanted < accuracy * radius * (Double.isNaN(scale) ? FIRST_MOVE : 1)) {
                break;
            }
            double[] turned = norm.unit(Vectors.sum(outward, wanted / length / radius, move));
            EvaluatedPoint trial = evaluator.visit(Vectors.sum(centre, radius, turned));
            if (trial.finite()) {
                learn(space, best, trial, shift);
            }
            if (trial.finite() && trial.energy() <= best.energy()) {
                best = trial;
            } else {
                longest = wanted / 2;
            }
        }
        return best;
    }

    /** The quasi-Newton move within the tangent plane. */
    private double[] move(TangentSpace space, double[] residual, double[] normal, double shift) {
        double[] free = solve(space, residual, shift);
        double[] across = solve(space, normal, shift);
        return Vectors.sum(Vectors.scale(across, Vectors.dot(normal, free) / Vectors.dot(normal, across)), -1, free);
    }

    /** The two-loop recursion for (H + μM)⁻¹ v. */
    private double[] solve(TangentSpace space, double[] vector, double shift) {
        double[] rest = vector.clone();
        double[] curvatures =
                pairs.stream().mapToDouble(pair -> pair.curvature(shift)).toArray();
        double[] shares = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            if (curvatures[i] > 0) {
                Pair pair = pairs.get(i);
                shares[i] = Vectors.dot(pair.move, rest) / curvatures[i];
                Vectors.add(rest, -shares[i], pair.change);
                Vectors.add(rest, -shares[i] * shift, pair.weighted);
            }
        }
        double[] solved = Vectors.scale(space.step(space.gradient(rest)), Double.isNaN(scale) ? 1 : scale);
        for (int i = 0; i < pairs.size(); i++) {
            if (curvatures[i] > 0) {
                Pair pair = pairs.get(i);
                double back =
                        (Vectors.dot(pair.change, solved) + shift * Vectors.dot(pair.weighted, solved)) / curvatures[i];
                Vectors.add(solved, shares[i] - back, pair.move);
            }
        }
        return solved;
    }

    private void learn(TangentSpace space, EvaluatedPoint from, EvaluatedPoint to, double shift) {
        double[] move = Vectors.sum(to.x(), -1, from.x());
        var pair = new Pair(move, Vectors.sum(to.gradient(), -1, from.gradient()), norm.times(move));
        if (!(pair.curvature(shift) > 0)) {
            // The energy curves downwards here, so longer moves are safe.
            scale *= 2;
            return;
        }
        double[] change = space.gradient(Vectors.sum(pair.change, shift, pair.weighted));
        scale = pair.curvature(shift) / Vectors.dot(change, change);
        pairs.add(pair);
        if (pairs.size() > Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, STORAGE / move.length))) {
            pairs.remove(0);
        }
    }
}
