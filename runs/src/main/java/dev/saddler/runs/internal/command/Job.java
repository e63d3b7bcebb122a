package dev.saddler.runs.internal.command;

import dev.saddler.CalculatorException;
import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.ProgressListener;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.internal.parallel.ParallelLoops;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.Records;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.ResumeStore;
import dev.saddler.runs.internal.task.Shard;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** A command with its problem, checked and ready to run. Its tasks may run in any order, on any thread or machine. */
public final class Job implements AutoCloseable {
    static final int MOST_TASKS = 100_000_000;

    /** Up to this many tasks, each point gets the files that only serve to look at it. */
    private static final int FEW = 20;

    /** If this many starts in a row are refused, the fault lies with the options or the whole file. */
    private static final int TRIED_STARTS = 100;

    private final Command command;
    private final Settings settings;
    private final ProblemSet subject;
    private final Options options;
    private final Starts starts;
    private final Work work;
    private final Shard shard;
    private final int threads;
    private final double lengthScale;
    /** The threads within one large search: its share of those that the searches side by side leave over. */
    private final int team;

    private Job(Command command, Settings settings, ProblemSet subject) {
        this.command = command;
        this.settings = settings;
        this.subject = subject;
        options = subject.adjust(SearchOptions.of(command, settings));
        starts = switch (command) {
            case BASINS -> new LatticeStarts(subject, settings);
            case PATH -> new PairedStarts(subject, settings);
            default -> new GivenStarts(command, subject, settings);
        };
        threads = settings.whole(Key.THREADS, 1).orElse(subject.usualThreads());
        work = switch (command) {
            case FIND -> FindWork::find;
            case BASINS -> FindWork::basin;
            case CHECK -> CheckWork::check;
            case DESCEND -> new ChainRecords(subject, settings)::descend;
            case PATH -> new ChainRecords(subject, settings)::join;
            case LANDSCAPE -> new LandscapeWork(subject, settings, threads)::explore;
        };
        shard = settings.get(Key.SHARD, Shard::parse).orElse(Shard.WHOLE);
        lengthScale = requireOneGoodStart();
        int cores = Runtime.getRuntime().availableProcessors();
        int abreast = Math.max(1, Math.min(threads, shard.size(starts.count())));
        team = Math.max(1, (settings.has(Key.THREADS) ? Math.min(threads, cores) : cores) / abreast);
        settings.requireAllUsed(this::whereUnused);
    }

    /**
     * Reads and checks all input without a call of the energy, or throws an {@link InvalidInputException}. Options of
     * other commands are dropped, so that one problem file serves them all.
     */
    public static Job of(Command command, Settings settings) {
        Arrays.stream(Key.values()).filter(key -> !command.takes(key)).forEach(settings::remove);
        ProblemSet subject = ProblemSet.of(settings);
        try {
            return new Job(command, settings, subject);
        } catch (RuntimeException fault) {
            subject.close();
            throw fault;
        }
    }

    /** Returns its length scale. */
    private double requireOneGoodStart() {
        InvalidInputException first = null;
        for (int task = 0; task < Math.min(starts.count(), TRIED_STARTS); task++) {
            try (ProblemInstance instance = starts.open(task, UnaryOperator.identity())) {
                Saddler.validate(instance.problem(), instance.start(), instance.adjust(options));
                return instance.problem().lengthScale();
            } catch (InvalidInputException fault) {
                first = first == null ? fault : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private String whereUnused(Key key) {
        if (key.group() == Key.Group.PAPER) {
            return "unless the engine is paper";
        }
        if (key == Key.MAX_STEP || key == Key.RETRIES) {
            return "on the paper engine";
        }
        return key == Key.SPREAD ? "without random-starts" : "on " + subject.description();
    }

    public Command command() {
        return command;
    }

    public Settings settings() {
        return settings;
    }

    public ProblemSet subject() {
        return subject;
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
        return String.join(
                " ",
                texts.getOrDefault(Key.MAX_ITERATIONS, "-"),
                texts.getOrDefault(Key.MAX_EVALUATIONS, "-"),
                texts.getOrDefault(Key.MAX_POINTS, "-"));
    }

    /** Runs one task. However it ends, the outcome says so. {@code filed} says whether a run folder will keep it. */
    public Outcome run(int task, boolean filed, ResumeStore store, ProgressListener listener) {
        var sheet = new OutcomeBuilder(task, filed, size() <= FEW || subject.outside());
        // Each task's randomness comes from the seed and its own number, wherever and whenever it runs.
        var random = new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + task).split();
        var calls = new AtomicLong();
        String name = starts.name(task, Optional.empty());
        try (ProblemInstance instance = starts.open(task, energy -> counted(store.journal(energy), calls))) {
            name = starts.name(task, instance.name());
            sheet.detail("scene", instance.scene());
            Options own = instance.adjust(options).withSeed(random.nextLong()).withListener(listener);
            var begun = new Task(
                    task, starts.source(task), name, instance, starts.point(task, instance, random), own, store);
            ParallelLoops.limit(team, () -> work.run(begun, sheet));
        } catch (InvalidInputException fault) {
            sheet.add(Records.failure(name, Status.DIVERGED, String.valueOf(fault.getMessage()), calls.get()));
            sheet.exit(starts.typed() ? Exit.BAD_INPUT : Exit.SEARCH_FAILED);
        } catch (CalculatorException fault) {
            sheet.add(Records.failure(name, Status.CALCULATOR_FAILED, String.valueOf(fault.getMessage()), calls.get()));
            sheet.ended(Status.CALCULATOR_FAILED);
        } finally {
            store.close();
        }
        return sheet.outcome(starts.source(task), budget());
    }

    private static Energy counted(Energy energy, AtomicLong calls) {
        return (x, gradient) -> {
            calls.incrementAndGet();
            return energy.evaluate(x, gradient);
        };
    }

    @Override
    public void close() {
        subject.close();
    }
}
