package dev.saddler.runs.internal.command;

import dev.saddler.Classification;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Saddler;
import dev.saddler.Verify;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Thermochemistry;
import dev.saddler.atoms.Vibrations;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.CallCounts;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import dev.saddler.runs.internal.vibration.Conditions;
import dev.saddler.runs.internal.vibration.ParallelCalls;
import dev.saddler.runs.internal.vibration.VibrationFiles;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** {@code check}: classifies each start without moving it. */
record CheckWork(Starts starts, Optional<Conditions> conditions, Function<Task, Problem> parallel) implements Work {
    /** All frequencies are computed up to these numbers of free coordinates, which take seconds of algebra or 600 calls. */
    private static final int DENSE_CHEAP = 1000;

    private static final int DENSE_COSTLY = 300;

    CheckWork(ProblemSet problems, Settings settings) {
        this(new GivenStarts("check", problems, settings), conditions(settings), ParallelCalls.of(problems, settings));
    }

    /** A problem file of a formula or a field may have a temperature for its other commands. */
    private static Optional<Conditions> conditions(Settings settings) {
        return settings.has(Key.ATOMS) || !settings.isFlag(Key.TEMPERATURE)
                ? Conditions.read(settings)
                : Optional.empty();
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        Options options = task.options();
        Optional<AtomicSystem> atoms =
                task.instance().atoms().filter(system -> task.options().verify() != Verify.NONE);
        if (atoms.isPresent() && task.start().length <= (task.problem().costlyEnergy() ? DENSE_COSTLY : DENSE_CHEAP)) {
            // The frequencies need the dense Hessian, and the index then comes with it.
            options = options.withVerify(Verify.FULL);
        }
        Classification found = Saddler.check(parallel.apply(task), task.start(), options);
        String status = found.stationary() ? "stationary" : "not-stationary";
        PointRecord record = PointRecord.of(task.name(), status, found.energy(), found.gradientNorm(), found.spectrum())
                .with(Member.REGRETS, found.regrets());
        long verify = found.evaluations().verify();
        Map<String, byte[]> files = Map.of();
        if (atoms.isPresent()) {
            Vibrations vibrations = options.verify() == Verify.FULL
                    ? Vibrations.of(atoms.get(), task.start(), found.spectrum())
                    : Vibrations.lowest(atoms.get(), task.start());
            record = record.with(Member.FREQUENCIES, vibrations.frequencies());
            verify += vibrations.calls();
            if (options.verify() == Verify.FULL && VibrationFiles.wanted(out, task.start().length)) {
                files = VibrationFiles.of(vibrations);
            }
            if (conditions.isPresent()) {
                record = withThermochemistry(record, atoms.get(), task.start(), found, vibrations);
            }
        }
        record = record.with(Member.ITERATIONS, 0)
                .with(
                        Member.EVALUATIONS,
                        new CallCounts(
                                found.evaluations().search(),
                                verify,
                                0,
                                0,
                                found.evaluations().helper()));
        record = record.withIfPresent(Member.MESSAGE, found.message());
        if (!found.stationary()) {
            record = record.with(
                    Member.MESSAGE,
                    String.format(
                            Locale.ROOT,
                            "The gradient, of norm %.3g, is above the tolerance. Use find to refine this point.",
                            found.gradientNorm()));
        }
        out.add(record, task.instance(), task.start(), found.spectrum());
        out.attach(files);
    }

    private PointRecord withThermochemistry(
            PointRecord record, AtomicSystem system, double[] point, Classification found, Vibrations vibrations) {
        Optional<String> objection =
                found.stationary() && found.spectrum().index().isPresent()
                        ? Thermochemistry.objection(system, point, vibrations)
                        : Optional.of(
                                "Thermochemistry needs a stationary point with a clear index. Use find to refine this one.");
        Conditions given = conditions.orElseThrow();
        return objection.isPresent()
                ? record.with(Member.THERMOCHEMISTRY_MESSAGE, objection.get())
                : record.with(
                        Member.THERMOCHEMISTRY,
                        given.describe(given.at(system, point, vibrations), system, point, vibrations));
    }
}
