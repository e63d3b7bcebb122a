package dev.saddler.runs.internal.command;

import dev.saddler.CalculatorException;
import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.ProgressListener;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.parallel.ParallelLoops;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.atoms.FreeCellProblemSet;
import dev.saddler.runs.internal.problem.field.FieldProblemSet;
import dev.saddler.runs.internal.problem.vector.VectorProblemSet;
import dev.saddler.runs.internal.record.DrawingData;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.AnsweredCall;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.ResumeStore;
import dev.saddler.runs.internal.task.ResumedSearch;
import dev.saddler.runs.internal.task.Shard;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A command with its problem, checked and ready to run. Its tasks may run in any order, on any thread or machine. */
public final class Job implements AutoCloseable {

    /** Up to this many tasks, each point gets the files that only serve to look at it. */
    private static final int MOST_WITH_VIEWER_FILES = 20;

    /** If this many starts in a row are invalid, the error lies in the options or the whole file. */
    private static final int TRIED_STARTS = 100;

    private final Command command;
    private final Settings settings;
    private final ProblemSet problems;
    private final Options options;
    private final Starts starts;
    private final Work work;
    private final Shard shard;
    private final int threads;
    private final double lengthScale;
    /** The threads inside one large search: its share of the cores that the concurrent searches leave free. */
    private final int threadsPerSearch;

    private Job(Command command, Settings settings, ProblemSet problems) {
        this.command = command;
        this.settings = settings;
        this.problems = problems;
        options = problems.adjust(SearchOptions.of(command, settings));
        work = command.work(problems, settings);
        starts = work.starts();
        threads = problems.threads(settings);
        shard = settings.get(Key.SHARD, Shard::parse).orElse(Shard.WHOLE);
        lengthScale = requireOneGoodStart();
        int cores = Runtime.getRuntime().availableProcessors();
        int concurrent = Math.max(1, Math.min(threads, shard.size(starts.count())));
        threadsPerSearch = Math.max(1, (settings.has(Key.THREADS) ? Math.min(threads, cores) : cores) / concurrent);
        settings.requireAllUsed(this::whereUnused);
    }

    /**
     * Reads and checks all input without a call of the energy, or throws an {@link InvalidInputException}. Options of
     * other commands are dropped, so that one problem file serves them all.
     */
    public static Job of(Command command, Settings settings) {
        Arrays.stream(Key.values()).filter(key -> !command.takes(key)).forEach(settings::remove);
        if (command == Command.SCAN) {
            ScanWork.complete(settings);
        }
        ProblemSet problems = readProblems(settings);
        try {
            return new Job(command, settings, problems);
        } catch (RuntimeException fault) {
            problems.close();
            throw fault;
        }
    }

    /** Reads the kind of energy that the settings name, without calling it. */
    static ProblemSet readProblems(Settings settings) {
        List<Key> kinds = Stream.of(Key.FORMULA, Key.FIELD, Key.DENSITY, Key.ATOMS)
                .filter(settings::has)
                .toList();
        if (kinds.size() > 1) {
            throw settings.fault(
                    kinds.get(1), "the energy is given as " + kinds.get(0).label() + " already; keep one of the two");
        }
        if (settings.has(Key.ATOMS)) {
            return FreeCellProblemSet.orFixed(settings);
        }
        if (settings.has(Key.FIELD) || settings.has(Key.DENSITY)) {
            return new FieldProblemSet(settings);
        }
        if (settings.has(Key.FORMULA)) {
            return VectorProblemSet.ofFormula(settings);
        }
        if (settings.has(Key.COMMAND)) {
            return VectorProblemSet.ofCommand(settings);
        }
        throw new InvalidInputException(
                "no energy is given; name a problem file, or give --formula, --field, --density, --atoms or --command");
    }

    /** Checks that at least one start is valid, and returns the length scale of the first such start. */
    private double requireOneGoodStart() {
        InvalidInputException first = null;
        for (int task = 0; task < Math.min(starts.count(), TRIED_STARTS); task++) {
            try (ProblemInstance instance = starts.open(task, UnaryOperator.identity())) {
                Saddler.validate(instance.problem(), instance.start(), optionsFor(instance));
                return instance.problem().lengthScale();
            } catch (InvalidInputException fault) {
                first = first == null ? fault : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    /** To {@code check} and {@code landscape}, a point that cannot move is a minimum, though the default index is 1. */
    private Options optionsFor(ProblemInstance instance) {
        boolean rigid = (command == Command.CHECK || command == Command.LANDSCAPE)
                && !settings.has(Key.INDEX)
                && instance.atoms().isPresent()
                && TangentSpace.ofMetric(instance.problem(), instance.start()).freedom() == 0;
        return instance.adjust(rigid ? options.withIndex(0) : options);
    }

    private String whereUnused(Key key) {
        if (key.group() == Key.Group.PAPER) {
            return "unless the engine is paper";
        }
        if (key == Key.MAX_STEP || key == Key.RETRIES) {
            return "on the paper engine";
        }
        if (key == Key.PRESSURE && settings.has(Key.ATOMS)) {
            return command == Command.FIND ? "in a fixed cell" : "without a temperature or a free cell";
        }
        return key == Key.SPREAD ? "without random-starts" : "on " + problems.description();
    }

    public Command command() {
        return command;
    }

    public Settings settings() {
        return settings;
    }

    public ProblemSet problems() {
        return problems;
    }

    /** The number of tasks in all shards together. */
    public int size() {
        return starts.count();
    }

    public Shard shard() {
        return shard;
    }

    public int threads() {
        return threads;
    }

    /** The length scale of the first start. */
    public double lengthScale() {
        return lengthScale;
    }

    /** The budgets, as a text that changes when one of them does. */
    public String budget() {
        Map<Key, String> texts = settings.texts();
        return Stream.of(Key.MAX_ITERATIONS, Key.MAX_EVALUATIONS, Key.MAX_POINTS)
                        .map(key -> texts.getOrDefault(key, "-"))
                        .collect(Collectors.joining(" "))
                + (texts.containsKey(Key.MAX_VERIFY) ? " " + texts.get(Key.MAX_VERIFY) : "");
    }

    /** Runs one task. A failure is reported in the outcome. {@code hasFolder} says whether a run folder will store it. */
    public Outcome run(int task, boolean hasFolder, ResumeStore store, ProgressListener listener) {
        return run(task, hasFolder, store, listener, call -> {});
    }

    /** The same, with a receiver for each new call of an outside calculator. */
    public Outcome run(
            int task, boolean hasFolder, ResumeStore store, ProgressListener listener, Consumer<AnsweredCall> answers) {
        var out = new OutcomeBuilder(task, hasFolder, size() <= MOST_WITH_VIEWER_FILES || problems.external());
        var calls = new AtomicLong();
        var watch = new CallWatch(command, calls, answers);
        String name = starts.name(task, Optional.empty());
        try {
            Optional<ResumedSearch> resumed = resumedSearch(task, store);
            try (ProblemInstance instance =
                    starts.open(task, energy -> counted(store.journal(watch.timing(energy)), calls))) {
                name = starts.name(task, instance.name());
                watch.opened(name, instance);
                out.draw(DrawingData.scene(instance.scene()));
                SplittableRandom random = random(task);
                Options own = optionsFor(instance)
                        .withSeed(random.nextLong())
                        .withListener(problems.external() ? watch.watching(listener) : listener);
                double[] given = starts.point(task, instance, random);
                var opened = new Task(
                        task,
                        starts.source(task),
                        name,
                        instance,
                        resumed.map(search -> search.start(given)).orElse(given),
                        resumed.map(search -> search.noting(own)).orElse(own),
                        store);
                ParallelLoops.limit(threadsPerSearch, () -> work.run(opened, out));
            }
        } catch (InvalidInputException fault) {
            out.add(PointRecord.failure(name, Status.DIVERGED, String.valueOf(fault.getMessage()), calls.get()));
            out.exit(starts.userGiven() ? Exit.BAD_INPUT : Exit.SEARCH_FAILED);
        } catch (CalculatorException fault) {
            out.add(PointRecord.failure(
                    name, Status.CALCULATOR_FAILED, String.valueOf(fault.getMessage()), calls.get()));
            out.ended(Status.CALCULATOR_FAILED);
        } finally {
            out.countAtLeast(store.callsIfResumed());
            store.close();
        }
        out.checkedWithin(options.maxVerify());
        return out.build(starts.source(task), budget());
    }

    /** Each task's randomness comes from the seed and its own number, wherever and whenever it runs. */
    private SplittableRandom random(int task) {
        return new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + task).split();
    }

    private Optional<ResumedSearch> resumedSearch(int task, ResumeStore store) {
        if (!problems.external() || !work.beginsWithSearch()) {
            return Optional.empty();
        }
        return store.replay().map(replay -> {
            var search = new ResumedSearch(replay);
            if (replay.pending()) {
                try (ProblemInstance instance = starts.open(task, energy -> replay.answers())) {
                    SplittableRandom random = random(task);
                    Options own = optionsFor(instance).withSeed(random.nextLong());
                    search.rehearse(instance, starts.point(task, instance, random), own);
                }
            }
            return search;
        });
    }

    private static Energy counted(Energy energy, AtomicLong calls) {
        return (x, gradient) -> {
            calls.incrementAndGet();
            return energy.evaluate(x, gradient);
        };
    }

    @Override
    public void close() {
        problems.close();
    }
}
