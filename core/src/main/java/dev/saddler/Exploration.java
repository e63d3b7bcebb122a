package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.parallel.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Runs the probes of a landscape in rounds. Those of a round see the points of earlier rounds alone, and their finds are
 * entered in order, so the number of threads changes nothing.
 */
final class Exploration {
    /** The probes of a round: enough to keep threads busy, and few enough to waste little beyond a bound. */
    private static final int ROUND = 64;

    private static final int COSTLY_ROUND = 8;
    /** A start within this many length scales of a stationary point is taken to mean it. */
    private static final double BESIDE = 0.2;

    private static final int REFINING_ITERATIONS = 30;

    private final Problem problem;
    private final ProblemSource source;
    private final LandscapeOptions options;
    private final Options search;
    private final Atlas atlas = new Atlas();
    private int maxIndex;
    private long spent;
    private long dearest = 1;
    private int searches;
    private int lastFind;
    private int degenerate;
    private boolean overflowed;
    private volatile Ledger.@Nullable Halt halt;

    Exploration(Problem problem, ProblemSource source, LandscapeOptions options) {
        this.problem = problem;
        this.source = source;
        this.options = options;
        search = options.search();
    }

    Landscape from(double[] start) {
        Result first;
        try {
            first = refine(start);
        } catch (Ledger.Halt ending) {
            throw new CalculatorException(String.valueOf(ending.getMessage()), ending);
        }
        if (first.index().isEmpty()) {
            return new Landscape(
                    List.of(first),
                    List.of(List.of()),
                    first.status(),
                    "The search from the start found no stationary point of a clear index.");
        }
        int freedom = TangentSpace.ofMetric(problem, first.point()).freedom();
        maxIndex = Math.min(
                freedom, options.maxIndex().orElse(Math.max(1, first.index().getAsInt())));
        var agenda = new Agenda(problem, freedom, start.length);
        var root = new Vertex(Tidings.trimmed(first), within(first));
        charge(root, first.evaluations());
        admit(root, agenda);
        ExecutorService pool = Futures.pool(Math.min(ROUND, options.threads()));
        try {
            while (!agenda.isEmpty() && spent < search.maxEvaluations() && halt == null) {
                round(agenda, pool);
                agenda.prolong();
            }
        } finally {
            pool.shutdownNow();
        }
        return conclude(agenda.isEmpty());
    }

    /** The stationary point beside the start, or else the minimum below it. */
    private Result refine(double[] start) {
        var ledger = new Ledger(problem);
        ledger.using(
                1, start, evaluator -> Inspection.visitStart(evaluator, start).x());
        int index = ledger.indexAt(start, search);
        Result found = index == 0
                ? null
                : Saddler.find(
                        problem,
                        start,
                        search.withIndex(index)
                                .withRetries(0)
                                .withMaxIterations(Math.min(REFINING_ITERATIONS, search.maxIterations())));
        Evaluations cost = ledger.spent().plus(found == null ? Results.FREE : found.evaluations());
        if (found == null
                || found.index().isEmpty()
                || Vectors.distance(found.point(), start) * Math.sqrt(problem.cellVolume())
                        > BESIDE * problem.lengthScale()) {
            found = Saddler.find(problem, start, Descent.minimising(search));
            cost = cost.plus(found.evaluations());
        }
        return Results.costing(found, cost);
    }

    private boolean within(Result result) {
        return result.index().orElseThrow() <= maxIndex && result.energy() <= options.maxEnergy();
    }

    private void admit(Vertex vertex, Agenda agenda) {
        atlas.add(vertex);
        agenda.open(vertex, vertex.shown && vertex.index < maxIndex);
        if (atlas.size() >= options.maxPoints()) {
            overflowed |= agenda.close();
        }
    }

    private void charge(Vertex vertex, Evaluations cost) {
        vertex.cost = vertex.cost.plus(cost);
        spent += cost.total();
        dearest = Math.max(dearest, cost.total());
    }

    private void round(Agenda agenda, ExecutorService pool) {
        long left = search.maxEvaluations() - spent;
        // Rounds shrink towards the end of the budget, so that few probes are cut short.
        int size = (int) Math.max(1, Math.min(problem.costlyEnergy() ? COSTLY_ROUND : ROUND, left / (4 * dearest)));
        List<Probe> probes = agenda.take(size);
        List<Future<Tidings>> running = probes.stream()
                .map(probe -> pool.submit(() -> tidings(probe, left / probes.size())))
                .toList();
        List<Tidings> all = running.stream().map(Futures::await).toList();
        for (int i = 0; i < probes.size(); i++) {
            enter(probes.get(i), all.get(i), agenda);
        }
    }

    private Tidings tidings(Probe probe, long budget) {
        double[] key = probe.key(search);
        Optional<Tidings> recalled = options.memory()
                .recall(key)
                .map(Tidings::decode)
                .filter(old -> old.cost().total() < budget
                        && (Double.isNaN(old.known())
                                || atlas.named(old.known()).isPresent()));
        if (recalled.isPresent()) {
            return recalled.get();
        }
        List<Tidings> brought = new ArrayList<>();
        source.lend(own -> brought.add(run(probe, new Ledger(own), budget)));
        if (brought.get(0).finished() && brought.get(0).cost().total() < budget) {
            options.memory().keep(key, brought.get(0).encode());
        }
        return brought.get(0);
    }

    private Tidings run(Probe probe, Ledger ledger, long budget) {
        try {
            if (halt == null) {
                Probe.Landing landing = probe.run(ledger, search.withMaxEvaluations(budget));
                Result result = landing.result();
                Optional<Result> point = Optional.of(result)
                        .filter(found -> found.index().isPresent()
                                && within(found)
                                && ledger.problem()
                                        .guard()
                                        .objection(found.point())
                                        .isEmpty());
                Optional<Vertex> known = point.flatMap(found -> atlas.find(ledger.problem(), found));
                return new Tidings(
                        ledger.spent(),
                        known.map(vertex -> vertex.name).orElse(Double.NaN),
                        point.filter(found -> known.isEmpty()).map(Tidings::trimmed),
                        landing.downhill(),
                        result.status() == Status.UNVERIFIED,
                        !ledger.cutShort() || ledger.spent().total() < budget);
            }
        } catch (Ledger.Halt ending) {
            halt = ending;
        }
        return new Tidings(ledger.spent(), Double.NaN, Optional.empty(), false, false, false);
    }

    private void enter(Probe probe, Tidings tidings, Agenda agenda) {
        Optional<Vertex> reached =
                atlas.named(tidings.known()).or(() -> tidings.fresh().flatMap(result -> atlas.find(problem, result)));
        Vertex payer = probe.origin();
        searches++;
        degenerate += tidings.degenerate() ? 1 : 0;
        if (!tidings.finished()) {
            agenda.repeat(probe);
        } else if (reached.isEmpty() && tidings.fresh().isPresent()) {
            if (atlas.size() < options.maxPoints()) {
                payer = new Vertex(tidings.fresh().get(), true);
                reached = Optional.of(payer);
                lastFind = searches;
                agenda.reward(probe);
                admit(payer, agenda);
            } else {
                overflowed = true;
            }
        }
        charge(payer, tidings.cost());
        reached.filter(vertex -> tidings.downhill()).ifPresent(probe.origin()::link);
    }

    private Landscape conclude(boolean dry) {
        String count = atlas.size() + (atlas.size() == 1 ? " point" : " points") + " up to index " + maxIndex + " from "
                + searches + " searches";
        String doubt = degenerate == 0
                ? ""
                : " Left out: the ends of " + degenerate + " searches, which are degenerate or lie on a plateau.";
        Ledger.Halt ending = halt;
        if (ending != null) {
            return atlas.finish(ending.status, "Stopped with " + count + ": " + ending.getMessage());
        }
        if (overflowed) {
            return atlas.finish(
                    Status.BUDGET, "Hit the bound on points, with " + count + ". Raise max-points to go on." + doubt);
        }
        if (!dry) {
            return atlas.finish(
                    Status.BUDGET,
                    "Hit the bound on evaluations after " + spent + ", with " + count
                            + ". Raise max-evaluations to go on." + doubt);
        }
        return atlas.finish(
                Status.CONVERGED,
                "Ran dry with " + count + "; the last " + (searches - lastFind) + " found nothing new." + doubt);
    }
}
