package dev.saddler.internal.spectrum;

import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;

/**
 * The unstable eigenvectors in the problem's metric. A frugal index check only finds directions of negative curvature,
 * which may be far from them.
 */
public final class UnstableModes {
    /** The residual of a mode, as a share of its eigenvalue. The sine of its angle to the eigenvector is less than this. */
    private static final double RESIDUAL = 0.2;

    private static final int MOST_PRODUCTS = 20;

    private UnstableModes() {}

    /** Improves the unstable modes of a check by Davidson's method, with the prior as the preconditioner. */
    public static List<double[]> refine(Evaluator evaluator, EvaluatedPoint point, Inertia inertia) {
        int index = inertia.index();
        TangentSpace space = TangentSpace.ofMetric(evaluator.problem(), point.x());
        if (inertia.modes().size() == space.freedom()) {
            return inertia.modes().subList(0, index);
        }
        Subspace subspace = space.subspace(evaluator.hessian(point, false));
        inertia.modes().subList(0, index).forEach(mode -> subspace.add(space.local(mode)));
        var davidson = new Davidson(
                subspace, space.inverseOf(evaluator.problem().prior().at(point.x())));
        double[] residual = new double[space.dimension()];
        // Davidson's own residual is preconditioned, and so is not in the eigenvalue's units.
        davidson.refine(
                index,
                (value, preconditioned) -> subspace.lowest(index).stream()
                        .allMatch(mode -> subspace.residual(mode, residual) < RESIDUAL * Math.abs(value)),
                index * MOST_PRODUCTS);
        return subspace.modes(index).stream().map(space::step).toList();
    }
}
