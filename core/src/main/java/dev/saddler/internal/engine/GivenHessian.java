package dev.saddler.internal.engine;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The secant pairs of a Hessian that the user brought. They cost no calls, and stand in for the first probes. They hold
 * only near their point, so they are dropped at the first step that contradicts them.
 */
final class GivenHessian {
    /** It serves an attempt that starts within this many length scales of its point. */
    static final double NEAR = 0.1;

    /** Its pairs count as measured this many length scales away, so that those of the search take precedence. */
    static final double DOUBT = 0.02;

    /** Up to this many degrees of freedom, all of it is used. Beyond, a third as many products explore the gradient, and the lowest modes. */
    private static final int WHOLE = 120;

    /** The share of a change of the gradient by which its prediction may be off. */
    private static final double CONTRADICTION = 0.5;

    private final List<SecantPair> pairs = new ArrayList<>();

    List<SecantPair> pairs() {
        return pairs;
    }

    /** Takes products of the Hessian in local variables, along orthonormal directions. */
    void sample(LinearMap hessian, TangentSpace space, EvaluatedPoint here, int index, SplittableRandom random) {
        var subspace = new Subspace(
                space.dimension(),
                (vector, product) -> {
                    hessian.apply(vector, product);
                    pairs.add(new SecantPair(
                            vector.clone(),
                            product.clone(),
                            here.x(),
                            Double.POSITIVE_INFINITY,
                            Double.POSITIVE_INFINITY));
                },
                space.excluded());
        if (space.freedom() <= WHOLE) {
            subspace.fill();
            return;
        }
        boolean growing = subspace.add(space.gradient(here.gradient()));
        while (growing && subspace.size() < WHOLE / 3) {
            growing = subspace.extend();
        }
        subspace.fillTo(subspace.size() + index, () -> space.random(random));
        new Davidson(subspace, null).refine(index, (value, residual) -> residual < 0.05 * Math.abs(value), WHOLE / 3);
    }

    /**
     * Drops the pairs (sₖ, yₖ) if a step's pair (s, y) contradicts them, and returns whether it did. For one symmetric
     * Hessian, sₖ·y = yₖ·s.
     */
    boolean dropIfContradicted(SecantPair step) {
        double[] seen = pairs.stream()
                .mapToDouble(pair -> Vectors.dot(pair.step(), step.change()))
                .toArray();
        double[] predicted = pairs.stream()
                .mapToDouble(pair -> Vectors.dot(pair.change(), step.step()))
                .toArray();
        boolean contradicted =
                !pairs.isEmpty() && Vectors.distance(seen, predicted) > CONTRADICTION * Vectors.norm(seen);
        if (contradicted) {
            pairs.clear();
        }
        return contradicted;
    }
}
