package dev.saddler.internal.continuation;

import dev.saddler.internal.algebra.MinimalResidual;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Optional;

/**
 * Carries a stationary point x from one energy to a slightly different one, whatever its index. Euler's predictor is
 * x − H(x)⁻¹g′(x), with the old Hessian and the new gradient. Newton's steps s = −H′⁻¹g′ correct it.
 *
 * @param negligible the distance in length scales that may be the error of a converged point, and says nothing of the branch
 */
record PredictorCorrector(Evaluator old, Evaluator changed, double negligible) {
    /** The share of the whole step by which its end may differ from the prediction, and of each correction that the next may be. */
    private static final double CONTRACTION = 0.5;

    /** The iteration ends after a step of this many length scales, which leaves an error of about its square. */
    private static final double CONVERGED = 1e-6;

    /** The reduction of the residual in each linear solve, and its most products. */
    private static final double FORCING = 1e-4;

    private static final int PRODUCTS = 300;

    /** The new point; empty unless each of the two points predicts the other, which fails after a jump to another branch. */
    Optional<double[]> carry(double[] from) {
        try {
            double[] predicted = predict(from);
            return correct(predicted, distance(predicted, from))
                    .filter(to -> agree(predicted, from, to)
                            && agree(
                                    new PredictorCorrector(/* old= */ changed, /* changed= */ old, negligible)
                                            .predict(to),
                                    to,
                                    from));
        } catch (NotFiniteException undefined) {
            return Optional.empty();
        }
    }

    private double[] predict(double[] from) {
        EvaluatedPoint pulled = visit(changed, from);
        return onConstraints(Vectors.sum(pulled.x(), 1, solve(old, visit(old, from), pulled.gradient())));
    }

    private Optional<double[]> correct(double[] predicted, double stride) {
        double scale = changed.problem().lengthScale();
        double[] x = predicted;
        for (double last = stride; ; ) {
            EvaluatedPoint point = visit(changed, x);
            double[] step = solve(changed, point, point.gradient());
            double length = changed.length(step);
            if (!(length <= CONTRACTION * last)) {
                return Optional.of(x).filter(stalled -> length < negligible * scale);
            }
            x = onConstraints(Vectors.sum(x, 1, step));
            if (length <= CONVERGED * scale) {
                return Optional.of(x);
            }
            last = length;
        }
    }

    private boolean agree(double[] predicted, double[] from, double[] to) {
        return distance(predicted, to)
                <= CONTRACTION * distance(from, to)
                        + negligible * changed.problem().lengthScale();
    }

    private double distance(double[] a, double[] b) {
        return changed.length(Vectors.sum(a, -1, b));
    }

    private double[] onConstraints(double[] x) {
        changed.problem().constraints().ifPresent(constraints -> constraints.restore(x));
        return x;
    }

    private static EvaluatedPoint visit(Evaluator evaluator, double[] x) {
        EvaluatedPoint point = evaluator.visit(x.clone());
        if (!point.finite()) {
            throw new NotFiniteException();
        }
        return point;
    }

    /** −H⁻¹g with the Hessian at a point, preconditioned by the prior. */
    private static double[] solve(Evaluator evaluator, EvaluatedPoint point, double[] gradient) {
        TangentSpace space = TangentSpace.ofPrior(evaluator.problem(), point.x());
        double[] force = Vectors.scale(space.gradient(gradient), -1);
        return space.step(
                MinimalResidual.solve(space.whiten(evaluator.hessian(point, false)), force, FORCING, PRODUCTS));
    }
}
