package dev.saddler.internal.path;

import dev.saddler.Constraints;
import dev.saddler.Interpolation;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.engine.AttemptFailedException;
import dev.saddler.internal.engine.ProximalStepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.RecentCalls;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.identity.MinimumIdentity;
import dev.saddler.internal.search.SearchRunner;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Guesses the saddle between two minima in a few calls: the top of the problem's {@link Interpolation}, relaxed for some
 * steps while the coordinates that change along it are held.
 */
record SaddleGuess(SearchRunner runner, RecentCalls calls, MinimumIdentity identity, Options options) {
    /** The first step of the relaxation, as a multiple of a search's. The guess is far from relaxed. */
    private static final double FIRST_STEP = 3;

    /**
     * The guess, with the direction of the reaction there, pointing uphill. Its answer is among the recent calls.
     *
     * @param steps the most steps of the relaxation
     */
    Optional<StringMethod.Peak> between(Gap gap, int steps, SplittableRandom random) {
        calls.reset(List.of());
        return ProfileTop.across(gap, runner, options, random).map(peak -> relaxed(gap, peak, steps, random));
    }

    private StringMethod.Peak relaxed(Gap gap, StringMethod.Peak top, int steps, SplittableRandom random) {
        Problem problem = runner.problem();
        Constraints held = identity.holdChanges(gap.from(), gap.to(), top.x()).orElseGet(() -> planeAcross(top));
        double[] shares = Vectors.dots(top.tangent(), held.normals(top.x()));
        double[] x = problem.constraints().isPresent()
                        || held.normals(top.x()).size()
                                >= TangentSpace.ofMetric(problem, top.x()).freedom()
                ? top.x()
                : runner.using(
                        problem.withConstraints(held),
                        options.maxEvaluations(),
                        top.x(),
                        evaluator -> minimise(evaluator, top.x(), steps, random));
        // The direction that changes the held coordinates as the interpolation does, with the least strain elsewhere.
        double[] force = new double[x.length];
        Vectors.addAll(force, 1, shares, held.normals(x));
        TangentSpace space = TangentSpace.ofPrior(problem, x);
        double[] direction = space.step(space.gradient(force));
        boolean downhill = calls.endingAt(x)
                .filter(answers -> Vectors.dot(answers.get(answers.size() - 1).gradient(), direction) < 0)
                .isPresent();
        return new StringMethod.Peak(
                x, Vectors.norm(direction) > 0 ? Vectors.scale(direction, downhill ? -1 : 1) : top.tangent());
    }

    private double[] minimise(Evaluator evaluator, double[] start, int steps, SplittableRandom random) {
        List<EvaluatedPoint> earlier = calls.endingAt(start).orElseThrow().stream()
                .map(evaluator::adopt)
                .toList();
        var stop = new StopTest(evaluator, options);
        var stepper = new ProximalStepper(evaluator, Descent.minimising(options), null, FIRST_STEP, random);
        stepper.learn(earlier);
        EvaluatedPoint here = earlier.get(earlier.size() - 1);
        try {
            for (int step = 0; step < steps && stop.excess(here) >= 1; step++) {
                here = stepper.next(here);
            }
        } catch (AttemptFailedException | NotFiniteException e) {
            // The point reached so far is still a better guess than the top.
        }
        return here.x();
    }

    /** The plane through the top that is normal to the tangent in the metric of the prior. */
    private Constraints planeAcross(StringMethod.Peak top) {
        double[] normal =
                Vectors.normalize(new MetricNorm(runner.problem().prior().at(top.x())).times(top.tangent()));
        double offset = Vectors.dot(normal, top.x());
        return new Constraints() {
            @Override
            public List<double[]> normals(double[] x) {
                return List.of(normal.clone());
            }

            @Override
            public void restore(double[] x) {
                Vectors.add(x, offset - Vectors.dot(normal, x), normal);
            }

            @Override
            public boolean linear() {
                return true;
            }
        };
    }
}
