package dev.saddler.internal.identity;

import dev.saddler.Constraints;
import dev.saddler.Result;
import dev.saddler.Species;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Two minima are one if they are of one {@link Species}. */
public record IdentityBySpecies(Species species) implements MinimumIdentity {
    @Override
    public boolean same(Result a, Result b) {
        return species.same(a.point(), b.point());
    }

    @Override
    public boolean reached(EvaluatedPoint point, Result minimum, double[] saddle) {
        return species.reached(point.x(), minimum.point(), saddle);
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        return species.alignment(moving, fixed);
    }

    @Override
    public double distance(double[] a, double[] b) {
        return species.distance(a, b);
    }

    @Override
    public List<double[]> endsOfGuess(double[] from, double[] to, int attempt) {
        return species.endsOfGuess(from, to, attempt);
    }

    @Override
    public boolean ofSpecies() {
        return true;
    }

    /** A descent from the minimum itself gets no credit for the way that it has come. */
    @Override
    public boolean deepIn(double[] point, Result minimum) {
        double[] bottom = minimum.point();
        return species.same(point, bottom)
                && species.reached(
                        point, bottom, species.alignment(bottom, point).apply(bottom));
    }

    @Override
    public Optional<Constraints> holdChanges(double[] from, double[] to, double[] point) {
        return species.holdChanges(from, to, point);
    }

    @Override
    public Optional<UnaryOperator<double[]>> mirror() {
        return species.mirror();
    }
}
