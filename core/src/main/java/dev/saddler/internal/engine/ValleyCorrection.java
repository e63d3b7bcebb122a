package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Returns to the floor of a curved valley by a Newton step in the stable modes alone: sᵢ = −cᵢ/wᵢ for i &gt; k. A straight
 * step along such a valley, as in the motion of an interface, ends on its side, where the negative curvature is lost and a
 * climb would lead further up the side. The rule needs a Hessian that is true at the present point.
 */
final class ValleyCorrection implements StepRule {
    /** The most corrections after one climbing step. */
    private static final int CORRECTIONS = 2;

    /** A point is on the valley's side if its gradient is this many times the part along the modes to climb. */
    private static final double SIDE = 2;

    /** A shorter correction than this share of the trust radius is not taken. */
    private static final double SHORTEST = 0.05;

    private final int index;
    private EngineState.Valley state = new EngineState.Valley(false, 0);

    ValleyCorrection(int index) {
        this.index = index;
    }

    EngineState.Valley state() {
        return state;
    }

    void restore(EngineState.Valley saved) {
        state = saved;
    }

    @Override
    public void accepted(TrialStep step, Subspace model) {
        boolean correction = step.kind() == TrialStep.Kind.VALLEY_CORRECTION;
        boolean unstable =
                state.wasUnstable() || (index > 0 && model.eigensystem().countBelow(0) >= index);
        state = new EngineState.Valley(unstable, correction ? state.left() - 1 : unstable ? CORRECTIONS : 0);
    }

    @Override
    public Optional<TrialStep> propose(Subspace model, double[] gradient, TrustRegion region) {
        Eigensystem modes = model.eigensystem();
        if (state.left() == 0
                || model.complete()
                || modes.size() <= index
                || modes.value(index - 1) < 0
                || !(modes.value(index) > 0)) {
            return Optional.empty();
        }
        double[] slopes = modes.components(gradient);
        double[] step = new double[slopes.length];
        for (int i = index; i < step.length; i++) {
            step[i] = -slopes[i] / modes.value(i);
        }
        double length = Vectors.norm(step);
        if (!(Vectors.norm(slopes) > SIDE * Vectors.norm(Arrays.copyOf(slopes, index))
                && length > SHORTEST * region.radius())) {
            return Optional.empty();
        }
        Vectors.scale(step, Math.min(1, region.radius() / length));
        return Optional.of(TrialStep.of(TrialStep.Kind.VALLEY_CORRECTION, modes, gradient, modes.combine(step), 0));
    }
}
