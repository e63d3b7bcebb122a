package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Climbs along a given direction, in place of the highest mode to climb, until the model has negative curvature along it.
 * Across that direction the step is the {@link ProximalStep} for one index less.
 */
final class GuidedClimb implements StepRule {
    /** The climb ends when the unstable modes hold this share of the direction's squared length. */
    private static final double OVERLAP = 0.1;

    private final int index;
    private final double[] first;
    private double @Nullable [] force;
    private double[] direction = {};
    private boolean active = true;

    /** {@code first} is the direction at the first point, in the problem's coordinates. */
    GuidedClimb(int index, double[] first) {
        this.index = index;
        this.first = first;
    }

    /**
     * The direction is P(x)⁻¹ f, for the prior P and the fixed force f = P(x₀) d. A fixed displacement d would drive atoms
     * into each other.
     */
    @Override
    public List<double[]> directions(TangentSpace space) {
        if (force == null) {
            force = new double[first.length];
            space.metric().unwhitenGradient(space.local(first), force);
        }
        direction = active ? Vectors.normalize(space.gradient(force)) : direction;
        return active ? List.of(direction) : List.of();
    }

    /** Ends the climb once the unstable modes point along the direction. */
    @Override
    public boolean review(EvaluatedPoint here, TangentSpace space, Subspace model) {
        active &= Vectors.finite(direction) && !(unstableShare(model) > OVERLAP);
        return false;
    }

    private double unstableShare(Subspace model) {
        Eigensystem modes = model.eigensystem();
        double[] parts = Arrays.copyOf(modes.components(model.coordinates(direction)), index);
        return modes.countBelow(0) < index ? 0 : Vectors.dot(parts, parts);
    }

    @Override
    public Optional<TrialStep> propose(Subspace model, double[] gradient, TrustRegion region) {
        if (!active) {
            return Optional.empty();
        }
        int size = model.size();
        double[] along = Vectors.normalize(model.coordinates(direction));
        List<double[]> axes = new ArrayList<>(List.of(along.clone()));
        model.lowest(size).forEach(mode -> axes.add(mode.clone()));
        List<double[]> across = Vectors.orthonormalize(axes).subList(1, size);
        // Half of the squared radius goes along the direction, and half across it.
        double part = region.radius() / Math.sqrt(2);
        double[] step = Vectors.scale(along, part);
        double[] slope = Vectors.dots(Vectors.sum(gradient, 1, model.multiply(step)), across);
        double[][] matrix = across.stream()
                .map(axis -> Vectors.dots(model.multiply(axis), across))
                .toArray(double[][]::new);
        Eigensystem modes = Eigensystem.of(matrix, size - 1);
        var relaxation = new ProximalStep(modes, slope, index - 1, part);
        double shift = relaxation.shift(0, part);
        Vectors.addAll(step, 1, modes.combine(relaxation.components(shift)), across);
        return Optional.of(TrialStep.of(TrialStep.Kind.GUIDED, model.eigensystem(), gradient, step, shift));
    }
}
