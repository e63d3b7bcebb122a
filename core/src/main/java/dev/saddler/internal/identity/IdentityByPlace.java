package dev.saddler.internal.identity;

import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.List;
import java.util.function.UnaryOperator;

/** Two minima are one if they lie together, after the motions that cost no energy. Atoms keep their labels. */
public record IdentityByPlace(Problem problem) implements MinimumIdentity {
    /** A descent is near its end if the way left is under this share of the whole, and under NEAR length scales in each coordinate. */
    private static final double REMAINDER = 0.4;

    private static final double NEAR = 0.12;
    /** The share by which g·d may differ from 2ΔE there. */
    private static final double ANHARMONICITY = 0.3;

    @Override
    public boolean same(Result a, Result b) {
        double reach = Signature.of(a).reach(Signature.of(b), problem.lengthScale());
        return Signature.of(a).resembles(Signature.of(b), problem.lengthScale())
                && (distance(a.point(), b.point()) <= reach
                        || problem.symmetry().slides(a.point(), b.point(), reach));
    }

    /**
     * The point must be near the minimum and within its harmonic region. There the energy above the minimum, ΔE = dᵀHd/2 at
     * a displacement d, is half of g·d.
     */
    @Override
    public boolean reached(EvaluatedPoint point, Result minimum, double[] saddle) {
        double rise = point.energy() - minimum.energy();
        // The longest offset that can pass spares the alignment with most minima.
        double longest = REMAINDER / (1 - REMAINDER) * problem.distance(point.x(), saddle);
        if (!(rise > 0) || 2 * rise * (1 - ANHARMONICITY) > problem.slope(point.gradient()) * longest) {
            return false;
        }
        double[] bottom = alignment(minimum.point(), point.x()).apply(minimum.point());
        double[] offset = Vectors.sum(point.x(), -1, bottom);
        return problem.length(offset) < REMAINDER * problem.distance(saddle, bottom)
                && new Evaluator(problem, 0).extent(offset) < NEAR
                && Math.abs(Vectors.dot(point.gradient(), offset) - 2 * rise) < ANHARMONICITY * 2 * rise;
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        return problem.symmetry().alignment(moving, fixed);
    }

    @Override
    public double distance(double[] a, double[] b) {
        return problem.distance(alignment(a, b).apply(a), b);
    }

    @Override
    public List<double[]> endsOfGuess(double[] from, double[] to, int attempt) {
        return List.of(from, alignment(to, from).apply(to));
    }
}
