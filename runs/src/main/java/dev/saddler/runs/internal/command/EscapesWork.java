package dev.saddler.runs.internal.command;

import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.ProblemSource;
import dev.saddler.Result;
import dev.saddler.SearchMemory;
import dev.saddler.Verify;
import dev.saddler.atoms.internal.defects.AtomicSurroundings;
import dev.saddler.atoms.internal.defects.Contacts;
import dev.saddler.atoms.internal.defects.Cutout;
import dev.saddler.atoms.internal.defects.Defects;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.escape.EscapeData;
import dev.saddler.internal.escape.EscapeSearch;
import dev.saddler.internal.escape.Surroundings;
import dev.saddler.internal.identity.Signature;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * {@code escapes}: the ways out of the minimum below each start. A large solid under a built-in potential is searched in a
 * {@link Cutout}, whose saddles are then converged, checked and descended from in the whole.
 */
final class EscapesWork implements Work {
    /** The free atoms of a cutout for each atom of a defect, and at least; and its frozen shells. */
    private static final int FREE_PER_SEED = 12;

    private static final int LEAST_FREE = 320;
    private static final int FROZEN_SHELLS = 3;

    /** A frozen shell raises barriers, so a cutout is searched up to this multiple of the highest. */
    private static final double CUTOUT_MARGIN = 1.1;

    /** Files round frozen positions, so symmetries hold to this many bond lengths at best. */
    private static final double ROUNDING = 2e-3;

    /** The most that a loosely converged minimum adds to that. */
    private static final double LOOSEST = 0.02;

    private final ProblemSet problems;
    private final Starts starts;
    private final OptionalDouble maxBarrier;
    private final List<Optional<int[]>> around;
    private final int threads;
    private final EscapeRecords records;

    EscapesWork(ProblemSet problems, Settings settings) {
        this.problems = problems;
        starts = new GivenStarts("escapes", problems, settings);
        if (settings.choice(Key.VERIFY, Verify.values()).equals(Optional.of(Verify.NONE))) {
            throw settings.fault(
                    Key.VERIFY, "a descent sets out along the mode that the index check finds; use lowest or full");
        }
        maxBarrier = settings.positive(Key.MAX_BARRIER).map(OptionalDouble::of).orElse(OptionalDouble.empty());
        around = IntStream.range(0, problems.starts())
                .mapToObj(start -> problems instanceof AtomicProblemSet atoms
                        ? settings.get(Key.AROUND, text -> atoms.freeAtoms(start, text))
                        : Optional.<int[]>empty())
                .toList();
        threads = problems.starts() == 1 ? problems.threads(settings) : 1;
        records = new EscapeRecords(problems, settings);
    }

    @Override
    public Starts starts() {
        return starts;
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        Options options = Descent.minimising(task.options());
        var runner = new SearchRunner(task.problem());
        Problem problem = runner.measureScales(task.start());
        Result found = Search.find(problem, task.start(), options);
        Result minimum = Results.costing(found, found.evaluations().plus(runner.spent()));
        if (!minimum.converged()) {
            FindWork.addSearch(task, out, minimum, PointRecord.of(task.name() + ".min", minimum));
        } else if (problems instanceof AtomicProblemSet atoms) {
            records.add(task, out, ofAtoms(task, atoms, minimum, options));
        } else {
            var search =
                    new EscapeSearch(problem, minimum, Surroundings.unknown(task.start().length), maxBarrier, options);
            records.add(task, out, explore(task, search, () -> problems.open(task.source(), task.store()::journal)));
        }
    }

    private EscapeData ofAtoms(Task task, AtomicProblemSet atoms, Result minimum, Options options) {
        var contacts = new Contacts(task.instance().atoms().orElseThrow().structureAt(minimum.point()));
        int[] seeds = around.get(task.source()).orElseGet(() -> Defects.of(contacts));
        Surroundings surroundings = surroundings(task.problem(), contacts, seeds, minimum);
        var cutout = new Cutout(contacts, seeds, Math.max(LEAST_FREE, FREE_PER_SEED * seeds.length), FROZEN_SHELLS);
        Evaluations spent = minimum.evaluations();
        if (!atoms.external()
                && task.problem().constraints().isEmpty()
                && 2 * cutout.structure().size() < contacts.structure().size()) {
            Supplier<ProblemInstance> parts = () -> atoms.openPart(cutout.structure(), UnaryOperator.identity());
            try (ProblemInstance part = parts.get()) {
                Options own = part.adjust(options);
                Result local = Search.find(part.problem(), part.start(), own);
                spent = spent.plus(local.evaluations());
                if (local.converged()) {
                    var near = new Contacts(part.atoms().orElseThrow().structureAt(local.point()));
                    var search = new EscapeSearch(
                            part.problem(),
                            Results.costing(local, spent),
                            surroundings(part.problem(), near, cutout.renumbered(seeds), local),
                            maxBarrier.stream()
                                    .map(highest -> CUTOUT_MARGIN * highest)
                                    .findFirst(),
                            own);
                    EscapeData model = explore(task, search, parts);
                    return new EscapeSearch(
                                    task.problem(),
                                    Results.costing(minimum, model.cost()),
                                    surroundings,
                                    maxBarrier,
                                    options)
                            .adopt(
                                    model,
                                    x -> Vectors.sum(
                                            minimum.point(), 1, cutout.embed(Vectors.sum(x, -1, local.point()))));
                }
            }
        }
        return explore(
                task,
                new EscapeSearch(task.problem(), Results.costing(minimum, spent), surroundings, maxBarrier, options),
                () -> atoms.open(task.source(), task.store()::journal));
    }

    /** Held coordinates need not share the symmetry of the structure, so none is used with them. */
    private static Surroundings surroundings(Problem problem, Contacts contacts, int[] seeds, Result minimum) {
        Signature signature = Signature.of(minimum);
        double tolerance = ROUNDING * problem.lengthScale()
                + Math.min(LOOSEST * problem.lengthScale(), signature.reach(signature, problem.lengthScale()));
        return new AtomicSurroundings(contacts, seeds, problem.constraints().isPresent() ? Double.NaN : tolerance);
    }

    /** Each climb opens its own instance: the history of a shared neighbour list would change the last digits. */
    private EscapeData explore(Task task, EscapeSearch search, Supplier<ProblemInstance> instances) {
        ProblemSource source = work -> {
            try (ProblemInstance own = instances.get()) {
                work.accept(own.problem());
            }
        };
        // The journal of an outside calculator restores the climbs already.
        return search.explore(
                source,
                threads,
                problems.external() ? SearchMemory.NONE : task.store().searches());
    }
}
