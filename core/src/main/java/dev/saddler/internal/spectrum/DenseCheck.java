package dev.saddler.internal.spectrum;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The index from every eigenvalue of the Hessian. */
final class DenseCheck {
    /** The Hessian is taken to change by at most this many times its norm over a length scale. */
    private static final double VARIATION = 20;

    /** Of the eigenvalues that are merely small, the drift is measured until so many in a row were steady. */
    private static final int EXAMINED = 8;

    private final Evaluator evaluator;
    private final EvaluatedPoint point;
    private final TangentSpace space;
    private final Subspace subspace;
    private final Eigensystem all;
    private final double floor;
    private final double[] errors;
    private final boolean[] unclear;

    private DenseCheck(Evaluator evaluator, EvaluatedPoint point, TangentSpace space) {
        this.evaluator = evaluator;
        this.point = point;
        this.space = space;
        subspace = space.subspace(evaluator.hessian(point, true));
        subspace.fill();
        all = subspace.eigensystem();
        floor = IndexCheck.noise(evaluator) * all.largestMagnitude();
        errors = new double[all.size()];
        unclear = new boolean[all.size()];
        for (int i = 0; i < all.size(); i++) {
            errors[i] = floor;
            unclear[i] = Math.abs(all.value(i)) <= floor;
        }
    }

    static Inertia at(Evaluator evaluator, EvaluatedPoint point, TangentSpace space, boolean stationary) {
        Problem problem = evaluator.problem();
        if (!problem.unlikeScales()) {
            return new DenseCheck(evaluator, point, space).run(stationary);
        }
        var scaled = new TangentSpace(problem, point.x(), problem.scaledMetric(), true);
        return GradedSpectrum.inMetric(new DenseCheck(evaluator, point, scaled).run(stationary), scaled, space);
    }

    private Inertia run(boolean stationary) {
        if (stationary) {
            measureDrifts();
        }
        List<double[]> zero = select(true).mapToObj(subspace::mode).toList();
        boolean symmetric = zero.isEmpty()
                || !stationary
                || SymmetryTest.holds(evaluator, point, space, zero, all.largestMagnitude());
        return new Inertia(
                true,
                select(false).mapToDouble(all::value).toArray(),
                select(false).mapToDouble(i -> errors[i]).toArray(),
                select(false).mapToObj(i -> space.step(subspace.mode(i))).toList(),
                space.zeroModes() + (symmetric ? zero.size() : 0),
                symmetric ? 0 : zero.size());
    }

    private IntStream select(boolean wanted) {
        return IntStream.range(0, all.size()).filter(i -> unclear[i] == wanted);
    }

    /** Adds to each error how far the eigenvalue may move on the way to the stationary point, softest first. */
    private void measureDrifts() {
        double[] newton = all.components(subspace.coordinates(space.gradient(point.gradient())));
        Arrays.setAll(newton, i -> unclear[i] ? 0 : -newton[i] / all.value(i));
        double[] step = subspace.vector(all.combine(newton), new double[space.dimension()]);
        double distance =
                evaluator.length(space.step(step)) / evaluator.problem().lengthScale();
        if (distance == 0) {
            return;
        }
        double nearZero = IndexCheck.NEAR_ZERO * all.largestMagnitude();
        double assumed = VARIATION * all.largestMagnitude() * distance;
        List<Integer> order = select(false)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(all.value(i))))
                .toList();
        double gap = order.stream()
                .mapToDouble(i -> Math.abs(all.value(i)))
                .filter(size -> size >= nearZero)
                .findFirst()
                .orElseThrow();
        boolean costly = evaluator.problem().costlyEnergy();
        DriftTest test = null;
        int steady = 0;
        for (int i : order) {
            double value = all.value(i);
            // All eigenvalues can vanish together, as at a monkey saddle, so the softest is measured whatever its size.
            boolean wanted = (Math.abs(value) < nearZero && steady < EXAMINED)
                    || (!costly && (steady == 0 || !DriftTest.steady(value, assumed)));
            double drift = Math.min(assumed, DriftTest.STEADY * Math.abs(value));
            if (wanted) {
                test = test != null ? test : new DriftTest(evaluator, point, space, step);
                drift = test.drift(subspace.mode(i), subspace.image(all.vector(i), new double[step.length]), gap);
                unclear[i] = !DriftTest.steady(value, drift);
                steady = unclear[i] ? 0 : steady + 1;
            }
            // The Newton step itself falls short of the stationary point, by less than its own length.
            errors[i] = Math.min(floor + 2 * drift, Math.nextDown(Math.abs(value)));
        }
    }
}
