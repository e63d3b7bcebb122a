package dev.saddler.internal.search;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model that every gradient improves. The true Hessian is probed only at the start, and when the model has lost its
 * negative curvature or gone stale.
 */
final class SecantCurvature implements Curvature {
    private final Evaluator evaluator;
    private final int index;
    private final SplittableRandom random;
    private @Nullable SecantModel model;
    private @Nullable Frame lastFrame;
    private @Nullable Site pendingFrom;
    private @Nullable Site pendingTo;
    private int stepsSinceProbe;
    private double travelled;

    SecantCurvature(Evaluator evaluator, int index, SplittableRandom random) {
        this.evaluator = evaluator;
        this.index = index;
        this.random = random;
    }

    @Override
    public Subspace model(Site here, Frame frame, List<double[]> directions, Function<Subspace, double[]> step) {
        if (model != null && pendingFrom != null && pendingTo != null && lastFrame != null) {
            double[] s = Vectors.sum(pendingTo.x(), -1, pendingFrom.x());
            double[] y = Vectors.sum(pendingTo.gradient(), -1, pendingFrom.gradient());
            // The pair describes the Hessian halfway, so it is whitened halfway between the two frames.
            double[] localStep = Vectors.sum(frame.local(s), 1, lastFrame.local(s));
            double[] localChange = Vectors.sum(frame.gradient(y), 1, lastFrame.gradient(y));
            model.update(List.of(localStep), List.of(localChange));
            pendingFrom = null;
        }
        lastFrame = frame;
        SecantModel current = model;
        if (current != null) {
            Subspace space = subspace(current, frame, directions);
            boolean lost = space.eigensystem().countBelow(0) < index && stepsSinceProbe >= 3;
            boolean stale = index > 0 && travelled > 1e9 * evaluator.problem().lengthScale();
            if (!lost && !stale) {
                return space;
            }
            current = probe(here, frame, directions, space, stale ? null : current);
        } else {
            current = probe(here, frame, directions, null, null);
        }
        model = current;
        return subspace(current, frame, directions);
    }

    private Subspace subspace(SecantModel current, Frame frame, List<double[]> directions) {
        var space = new Subspace(frame.dimension(), current, frame.excluded());
        directions.forEach(space::add);
        current.vectors().forEach(space::add);
        while (space.size() < index && !space.complete()) {
            space.add(Vectors.random(frame.dimension(), random));
        }
        return space;
    }

    private SecantModel probe(
            Site here, Frame frame, List<double[]> directions, @Nullable Subspace old, @Nullable SecantModel kept) {
        List<double[]> steps = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        LinearMap hessian = frame.whiten(evaluator.hessian(here, false));
        LinearMap recorded = (vector, product) -> {
            hessian.apply(vector, product);
            steps.add(vector.clone());
            changes.add(product.clone());
        };
        var space = new Subspace(frame.dimension(), recorded, frame.excluded());
        if (old == null) {
            space.add(directions.get(directions.size() - 1));
            if (index > 0 && space.size() > 0) {
                space.extend();
            }
        } else {
            for (int i = 0; i < Math.min(index, old.size()); i++) {
                space.add(old.mode(i));
            }
        }
        while (space.size() < Math.max(1, index) && !space.complete()) {
            space.add(Vectors.random(frame.dimension(), random));
        }
        double tol = 0.3;
        double tolNeg = 0.3;
        new Davidson(space, null)
                .refine(
                        index,
                        (value, residual) -> residual < (value < 0 ? tolNeg : tol) * Math.abs(value),
                        index * (old == null ? 20 : 10));
        double scale = 0;
        for (double[] change : changes) {
            scale += Vectors.norm(change) / changes.size();
        }
        if (model != null) {
            scale = model.scale();
        } else if (!(scale > 0)) {
            // With no curvature to go by, a step of one length scale is as good a guess as any.
            scale = Vectors.norm(directions.get(0)) / evaluator.problem().lengthScale();
        } else {
            scale *= 1;
        }
        SecantModel updated = kept != null ? kept : new SecantModel(scale);
        updated.update(steps, changes);
        stepsSinceProbe = 0;
        travelled = 0;
        return updated;
    }

    @Override
    public void learn(Site from, Site to, boolean accepted) {
        pendingFrom = from;
        pendingTo = to;
        stepsSinceProbe++;
        if (accepted) {
            travelled += evaluator.length(Vectors.sum(to.x(), -1, from.x()));
        }
    }
}
