package dev.saddler.internal.search;

import dev.saddler.CalculatorException;
import dev.saddler.Engine;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.PaperOptions;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.published.AuxiliaryFunction;
import dev.saddler.internal.spectrum.Inertia;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The regrets in the game of Gu, Zhang, Zhang and Zhou (arXiv:2501.14840). It has k + 2 players, at the profile y = x, uᵢ = the modes of the index check. Player y pays W(y), player
 * x pays ‖x − y‖²/2, and player uᵢ pays uᵢᵀH uᵢ on the unit sphere orthogonal to the earlier ones.
 */
final class NashRegrets {
    /** How far y's search starts off a point where W curves downwards, in length scales. */
    private static final double OFFSET = 0.01;

    /** The effort spent on a best response: modes in products each, and y in calls of W. */
    private static final int COSTLY_PRODUCTS = 2;

    private static final int PRODUCTS = 50;
    private static final int COSTLY_CALLS = 30;
    private static final int CALLS = 3000;
    /** Calls times coordinates, so that a large problem's regrets take seconds, and no longer than its index. */
    private static final int WORK = 2_000_000;

    private final Evaluator evaluator;
    private final Problem problem;
    private final EvaluatedPoint point;
    private final Options options;
    private final SplittableRandom random;

    NashRegrets(Evaluator evaluator, EvaluatedPoint point, Options options, SplittableRandom random) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        this.point = point;
        this.options = options;
        this.random = random;
    }

    /** The regrets of y, x, u₁, …, u_k. That of x is zero, since y = x is its best response. */
    double[] regrets(Inertia inertia) {
        int index = options.index();
        double[] regrets = new double[index + 2];
        TangentSpace space = TangentSpace.ofMetric(problem, point.x());
        Subspace subspace = space.subspace(evaluator.hessian(point, !problem.costlyEnergy()));
        var davidson = new Davidson(subspace, space.inverseOf(problem.prior().at(point.x())));
        inertia.modes().stream().limit(index).forEach(mode -> subspace.add(space.local(mode)));
        if (subspace.size() < index) {
            // The check stops at the first positive eigenvalue, and a game for a higher index needs more modes.
            while (subspace.size() < index && subspace.add(Vectors.random(space.dimension(), random))) {}
            davidson.refine(index, (value, residual) -> residual == 0, PRODUCTS * index);
        }
        double[] costs = subspace.eigensystem().lowest(index);
        List<double[]> modes = subspace.modes(index).stream().map(space::step).toList();
        int products = problem.costlyEnergy() ? COSTLY_PRODUCTS : PRODUCTS;
        davidson.refine(index, (value, residual) -> residual == 0, products * index);
        for (int i = 0; i < costs.length; i++) {
            regrets[i + 2] = Math.max(0, costs[i] - subspace.eigensystem().value(i));
        }
        regrets[0] = regretOfY(modes, inertia);
        return regrets;
    }

    private double regretOfY(List<double[]> modes, Inertia inertia) {
        PaperOptions paper = options.paper();
        var auxiliary = new AuxiliaryFunction(evaluator, paper, paper.rho(), point.x(), modes);
        double[] start = point.x().clone();
        int offending = Math.min(inertia.index(), options.index());
        if (inertia.index() != options.index() && offending < inertia.modes().size()) {
            // With the wrong index, y = x can be a stationary point of W without being a minimum.
            double[] mode = inertia.modes().get(offending);
            Vectors.add(start, OFFSET * problem.lengthScale() / evaluator.length(mode), mode);
        }
        double cost = (1 - paper.beta()) * point.energy();
        double[] least = {cost};
        Options minimise = options.withIndex(0)
                .withEngine(problem.costlyEnergy() ? Engine.SECANT : Engine.KRYLOV)
                .withVerify(Verify.NONE)
                .withRetries(0)
                .withMaxIterations(CALLS)
                .withMaxEvaluations(
                        problem.costlyEnergy() ? COSTLY_CALLS : Math.min(CALLS, COSTLY_CALLS + WORK / start.length))
                .withListener((progress, x) -> {
                    least[0] = Math.min(least[0], progress.energy());
                    return true;
                });
        Result response;
        try {
            response = new Search(problem.withEnergy(auxiliary), start, minimise).run();
        } catch (InvalidInputException e) {
            // W is not finite beside the point, so y has no response.
            return Double.NaN;
        }
        if (response.status() == Status.CALCULATOR_FAILED) {
            throw new CalculatorException(response.message().orElseThrow());
        }
        return cost - least[0];
    }
}
