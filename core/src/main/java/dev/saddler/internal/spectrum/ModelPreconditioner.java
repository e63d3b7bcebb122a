package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * W = |A|^(−1/2), for the dense Hessian A of a cheap model of the energy. If the model is good, W H W has its spectrum near ±1,
 * and a few products settle it. By Sylvester's law its signs are those of H whatever the model.
 */
final class ModelPreconditioner {
    /** The model's curvatures count as no further from their median than this factor, since a nearly flat one is not to be trusted. */
    private static final double RANGE = 20;

    private final Subspace model;
    private final double median;

    ModelPreconditioner(Subspace model) {
        this.model = model;
        median = Arrays.stream(model.eigensystem().lowest(model.size()))
                .map(Math::abs)
                .sorted()
                .toArray()[model.size() / 2];
    }

    /** From one call of the model for each degree of freedom. Empty if it is too large, fails there, or is flat. */
    static Optional<ModelPreconditioner> at(Problem model, double[] x, TangentSpace space) {
        if (x.length > CorrectedHelper.MOST_VARIABLES) {
            return Optional.empty();
        }
        var evaluator = new Evaluator(model, Long.MAX_VALUE);
        EvaluatedPoint point = evaluator.visit(x.clone());
        if (!point.finite()) {
            return Optional.empty();
        }
        try {
            Subspace hessian = space.subspace(evaluator.hessian(point, false));
            hessian.fill();
            return Optional.of(new ModelPreconditioner(hessian)).filter(found -> found.median > 0);
        } catch (NotFiniteException e) {
            return Optional.empty();
        }
    }

    /** The model's unstable modes in local variables, up to this many. */
    List<double[]> unstableModes(int most) {
        return model.modes(Math.min(most, model.eigensystem().countBelow(0)));
    }

    /** W H W, for a map that acts on the complement of what it has deflated. */
    LinearMap around(Deflation hessian) {
        return (vector, product) -> {
            double[] image = new double[vector.length];
            hessian.apply(hessian.project(power(vector, -0.5)), image);
            Vectors.copy(power(image, -0.5), product);
        };
    }

    /** The part of a vector in the range of W H W, whose null space is W⁻¹ times the {@code deflated} modes. */
    double[] inRange(double[] vector, List<double[]> deflated) {
        List<double[]> nullSpace = new ArrayList<>();
        deflated.forEach(mode -> nullSpace.add(power(mode, 0.5)));
        double[] part = power(vector, 0);
        Vectors.project(part, Vectors.orthonormalize(nullSpace));
        return part;
    }

    private double[] power(double[] vector, double exponent) {
        double[] parts = model.eigensystem().components(model.coordinates(vector));
        for (int i = 0; i < parts.length; i++) {
            double relative = Math.abs(model.eigensystem().value(i)) / median;
            parts[i] *= StrictMath.pow(Math.max(1 / RANGE, Math.min(RANGE, relative)), exponent);
        }
        return model.vector(model.eigensystem().combine(parts), new double[vector.length]);
    }
}
