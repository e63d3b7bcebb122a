package dev.saddler.internal.landscape;

import dev.saddler.CalculatorException;
import dev.saddler.Evaluations;
import dev.saddler.LandscapeOptions;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.ProblemSource;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.evaluation.CallLimit;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.parallel.Futures;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.search.PointClassifier;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Maps a landscape by downward and upward searches (probes), after Yin, Wang, Chen, Zhang and Zhang, Phys. Rev. Lett. 124,
 * 090601 (2020). The probes run in rounds. Those of a round see the points of earlier rounds alone, and their results are recorded in order, so the number of threads changes nothing.
 */
public final class Exploration {
    /** The probes of a round: enough to keep threads busy, and few enough to waste little beyond a bound. */
    private static final int ROUND = 64;

    private static final int COSTLY_ROUND = 8;
    /** A start within this many length scales of a stationary point is taken to mean it. */
    private static final double BESIDE = 0.2;

    private static final int REFINING_ITERATIONS = 30;

    private Problem problem;
    private final ProblemSource source;
    private final LandscapeOptions options;
    private final Options search;
    private final KnownPoints knownPoints = new KnownPoints();
    private Evaluations refining = ResultFactory.NO_CALLS;
    private int maxIndex;
    private long spent;
    private long costliest = 1;
    private int searches;
    private int lastFind;
    private int degenerate;
    private boolean overflowed;
    private volatile SearchRunner.@Nullable HaltException halt;

    public Exploration(Problem problem, ProblemSource source, LandscapeOptions options) {
        this.problem = problem;
        this.source = source;
        this.options = options;
        search = options.search();
    }

    public LandscapeData from(double[] start) {
        Result first;
        try {
            first = refine(start);
        } catch (SearchRunner.HaltException ending) {
            throw new CalculatorException(String.valueOf(ending.getMessage()), ending);
        }
        if (first.index().isEmpty()) {
            return new LandscapeData(
                    List.of(first),
                    List.of(List.of()),
                    first.status(),
                    "The search from the start found no stationary point of a clear index.");
        }
        int freedom = TangentSpace.ofMetric(problem, first.point()).freedom();
        maxIndex = Math.min(
                freedom, options.maxIndex().orElse(Math.max(1, first.index().getAsInt())));
        var queue = new ProbeQueue(problem, freedom, start.length);
        var root = new Vertex(problem, ProbeOutcome.trimmed(first), within(first));
        charge(root, first.evaluations());
        admit(root, queue);
        ExecutorService pool = Futures.pool(Math.min(ROUND, options.threads()));
        try {
            while (!queue.isEmpty() && spent < search.maxEvaluations() && halt == null) {
                round(queue, pool);
                queue.addRemainingClimbs();
            }
        } finally {
            pool.shutdownNow();
        }
        return conclude(queue.isEmpty());
    }

    /** The stationary point beside the start, or else the minimum below it. */
    private Result refine(double[] start) {
        Problem limited = new CallLimit(search.maxEvaluations()).on(problem);
        var runner = new SearchRunner(limited);
        runner.using(1, start, calls -> PointClassifier.visitStart(calls, start).x());
        limited = runner.measureScales(start);
        problem = problem.withScalesOf(limited);
        Optional<Result> near = beside(runner, limited, start);
        if (near.isEmpty() && options.symmetricStart()) {
            Optional<double[]> relaxed =
                    runner.using(Long.MAX_VALUE, Optional.empty(), calls -> SymmetricRelaxation.from(calls, start));
            near = relaxed.isPresent() ? beside(runner, limited, relaxed.get()) : near;
        }
        Result found = near.isPresent() ? near.get() : counted(limited, start, Descent.minimising(search));
        return Results.costing(found, runner.spent().plus(refining));
    }

    /** The stationary point near a place, with the index that the place has, if that is above 0. */
    private Optional<Result> beside(SearchRunner runner, Problem limited, double[] x) {
        int index = runner.indexAt(x, search);
        if (index == 0) {
            return Optional.empty();
        }
        Options brief = search.withIndex(index)
                .withRetries(0)
                .withMaxIterations(Math.min(REFINING_ITERATIONS, search.maxIterations()));
        return Optional.of(counted(limited, x, brief))
                .filter(found -> found.index().isPresent()
                        && problem.distance(found.point(), x) <= BESIDE * problem.lengthScale());
    }

    private Result counted(Problem limited, double[] x, Options own) {
        Result result = Search.find(limited, x, own);
        refining = refining.plus(result.evaluations());
        return result;
    }

    private boolean within(Result result) {
        return result.index().orElseThrow() <= maxIndex && result.energy() <= options.maxEnergy();
    }

    private void admit(Vertex vertex, ProbeQueue queue) {
        knownPoints.add(vertex);
        queue.open(vertex, vertex.shown && vertex.index < maxIndex);
        if (knownPoints.size() >= options.maxPoints()) {
            overflowed |= queue.close();
        }
    }

    private void charge(Vertex vertex, Evaluations cost) {
        vertex.cost = vertex.cost.plus(cost);
        spent += cost.total();
        costliest = Math.max(costliest, cost.total());
    }

    private void round(ProbeQueue queue, ExecutorService pool) {
        long left = search.maxEvaluations() - spent;
        // Rounds shrink towards the end of the budget, so that few probes are cut short.
        int size = (int) Math.max(1, Math.min(problem.costlyEnergy() ? COSTLY_ROUND : ROUND, left / (4 * costliest)));
        List<Probe> probes = queue.take(size);
        List<Future<ProbeOutcome>> running = probes.stream()
                .map(probe -> pool.submit(() -> outcome(probe, left / probes.size())))
                .toList();
        List<ProbeOutcome> all = running.stream().map(Futures::await).toList();
        for (int i = 0; i < probes.size(); i++) {
            record(probes.get(i), all.get(i), queue);
        }
    }

    private ProbeOutcome outcome(Probe probe, long budget) {
        double[] key = probe.key(search);
        Optional<ProbeOutcome> recalled = options.memory()
                .recall(key)
                .map(ProbeOutcome::decode)
                .filter(old -> old.cost().total() < budget
                        && (Double.isNaN(old.known())
                                || knownPoints.named(old.known()).isPresent()));
        if (recalled.isPresent()) {
            return recalled.get();
        }
        List<ProbeOutcome> outcomes = new ArrayList<>();
        source.lend(own -> outcomes.add(run(probe, own.withScalesOf(problem), budget)));
        if (outcomes.get(0).finished() && outcomes.get(0).cost().total() < budget) {
            options.memory().keep(key, outcomes.get(0).encode());
        }
        return outcomes.get(0);
    }

    private ProbeOutcome run(Probe probe, Problem own, long budget) {
        var limit = new CallLimit(budget);
        var runner = new SearchRunner(limit.on(own));
        try {
            if (halt == null) {
                Probe.End end = probe.run(runner, search.withMaxEvaluations(budget), knownPoints);
                Result result = end.result();
                Optional<Result> point = Optional.of(result)
                        .filter(found -> found.index().isPresent()
                                && within(found)
                                && runner.problem()
                                        .guard()
                                        .objection(found.point())
                                        .isEmpty());
                Optional<Vertex> known = point.flatMap(found -> knownPoints.find(runner, found));
                return new ProbeOutcome(
                        runner.spent(),
                        known.map(vertex -> vertex.name).orElse(Double.NaN),
                        point.filter(found -> known.isEmpty()).map(ProbeOutcome::trimmed),
                        end.downhill(),
                        result.status() == Status.UNVERIFIED,
                        !limit.reached());
            }
        } catch (SearchRunner.HaltException ending) {
            halt = ending;
        }
        return new ProbeOutcome(runner.spent(), Double.NaN, Optional.empty(), false, false, false);
    }

    private void record(Probe probe, ProbeOutcome outcome, ProbeQueue queue) {
        var limit = new CallLimit(search.maxEvaluations() - spent);
        var runner = new SearchRunner(limit.on(problem));
        boolean finished = outcome.finished();
        Optional<Vertex> reached = knownPoints.named(outcome.known());
        try {
            // An earlier probe of this round may have found the same point.
            if (finished && outcome.fresh().isPresent()) {
                reached = knownPoints.find(runner, outcome.fresh().get());
                finished = !runner.cutShort();
            }
        } catch (SearchRunner.HaltException ending) {
            halt = ending;
            finished = false;
        }
        Vertex charged = probe.origin();
        searches++;
        degenerate += outcome.degenerate() ? 1 : 0;
        if (!finished) {
            queue.repeat(probe);
        } else if (reached.isEmpty() && outcome.fresh().isPresent()) {
            if (knownPoints.size() < options.maxPoints()) {
                charged = new Vertex(problem, outcome.fresh().get(), true);
                reached = Optional.of(charged);
                lastFind = searches;
                queue.extend(probe);
                admit(charged, queue);
            } else {
                overflowed = true;
            }
        }
        charge(charged, outcome.cost().plus(runner.spent()));
        if (finished && outcome.downhill()) {
            reached.ifPresent(probe.origin()::link);
        }
    }

    private LandscapeData conclude(boolean exhausted) {
        String count = knownPoints.size() + (knownPoints.size() == 1 ? " point" : " points") + " up to index "
                + maxIndex + " from " + searches + " searches";
        String doubt = degenerate == 0
                ? ""
                : " Left out: the ends of " + degenerate + " searches, which are degenerate or lie on a plateau.";
        SearchRunner.HaltException ending = halt;
        if (ending != null) {
            return knownPoints.finish(ending.status, "Stopped with " + count + ": " + ending.getMessage());
        }
        if (overflowed) {
            return knownPoints.finish(
                    Status.BUDGET, "Hit the bound on points, with " + count + ". Raise max-points to go on." + doubt);
        }
        if (!exhausted) {
            return knownPoints.finish(
                    Status.BUDGET,
                    "Hit the bound on evaluations after " + spent + ", with " + count
                            + ". Raise max-evaluations to go on." + doubt);
        }
        return knownPoints.finish(
                Status.CONVERGED,
                "Ran dry with " + count + "; the last " + (searches - lastFind) + " found nothing new." + doubt);
    }
}
