package dev.saddler.internal.landscape;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Lbfgs;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Goes downhill along combinations of gradients alone. These have every symmetry of the start, so the way can end at a
 * saddle whose unstable modes all break one. A search for a minimum would find those modes and leave along them.
 */
final class SymmetricRelaxation {
    /** A point counts as nearly stationary below this share of the start's gradient. Rounding breaks the symmetry later. */
    private static final double SETTLED = 1e-3;

    private static final int ITERATIONS = 100;

    /** The longest step, in length scales. */
    private static final double LONGEST = 0.3;

    private SymmetricRelaxation() {}

    /** The first nearly stationary point on the way, if there is one. */
    static Optional<double[]> from(Evaluator evaluator, double[] start) {
        Problem problem = evaluator.problem();
        var space = new TangentSpace(problem, start, problem.prior().at(start), false);
        double[] first = space.gradient(evaluator.visit(start.clone()).gradient());
        double steepest = Vectors.norm(first);
        double longest = LONGEST * problem.lengthScale() * steepest / problem.length(space.step(first));
        List<double[]> settled = new ArrayList<>();
        Lbfgs.Objective energy = (local, slopes) -> {
            if (!settled.isEmpty()) {
                return Double.NaN;
            }
            EvaluatedPoint point = evaluator.visit(Vectors.sum(start, 1, space.step(local)));
            Vectors.copy(space.gradient(point.gradient()), slopes);
            if (Vectors.norm(slopes) < SETTLED * steepest) {
                settled.add(point.x());
            }
            return point.energy();
        };
        Lbfgs.minimise(energy, new double[start.length], ITERATIONS, longest, 0);
        return settled.stream().findFirst();
    }
}
