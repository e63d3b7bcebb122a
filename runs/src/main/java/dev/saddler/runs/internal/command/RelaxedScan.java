package dev.saddler.runs.internal.command;

import dev.saddler.InvalidInputException;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.ScanRange;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A search at each value of a held bond, angle or dihedral, from the last geometry that converged. */
final class RelaxedScan implements Work {
    private final Starts starts;
    private final AtomicProblemSet atoms;
    private final ScanRange range;

    RelaxedScan(Starts starts, ProblemSet problems, Settings settings, ScanRange range) {
        if (!(problems instanceof AtomicProblemSet frames)) {
            throw settings.fault(
                    Key.VARY, range.name() + " names atoms, and there are none; give the name of a parameter");
        }
        this.starts = starts;
        this.range = range;
        atoms = frames;
        for (double value : new double[] {range.from(), range.to()}) {
            settings.at(
                            Key.VARY,
                            () -> atoms.openHeld(0, Optional.empty(), range.name(), value, UnaryOperator.identity()))
                    .close();
        }
    }

    @Override
    public Starts starts() {
        return starts;
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        Optional<double[]> last = Optional.empty();
        List<Result> results = new ArrayList<>();
        double[] values = range.values();
        for (double value : values) {
            String name = task.name() + "." + (results.size() + 1);
            try (ProblemInstance held =
                    atoms.openHeld(task.source(), last, range.name(), value, task.store()::journal)) {
                Result result = Saddler.find(held.problem(), held.start(), task.options());
                results.add(result);
                out.add(
                        PointRecord.of(name, result).with(Member.VALUE, value),
                        held,
                        result.point(),
                        result.spectrum());
                out.ended(FindWork.ending(task, result.status()));
                if (result.status() == Status.CALCULATOR_FAILED || result.status() == Status.CANCELLED) {
                    return;
                }
                if (result.converged() || result.status() == Status.UNVERIFIED) {
                    last = Optional.of(held.expand(result.point()));
                }
            } catch (InvalidInputException impossible) {
                if (results.isEmpty()) {
                    throw impossible;
                }
                out.add(PointRecord.failure(name, Status.DIVERGED, String.valueOf(impossible.getMessage()), 0)
                        .with(Member.VALUE, value));
                out.ended(Status.DIVERGED);
                return;
            }
        }
        if (task.options().index() == 0) {
            highestPeak(results)
                    .ifPresent(peak -> out.ending("The energy peaks at " + task.name() + "." + (peak + 1) + ", where "
                            + range.name() + " is " + Numbers.brief(values[peak])
                            + ". That is a guess for find, and no saddle yet."));
        }
    }

    /** The highest converged point that lies above both its neighbours. */
    private static Optional<Integer> highestPeak(List<Result> results) {
        Optional<Integer> peak = Optional.empty();
        for (int i = 1; i < results.size() - 1; i++) {
            double energy = results.get(i).energy();
            if (results.subList(i - 1, i + 2).stream().allMatch(Result::converged)
                    && energy
                            > Math.max(
                                    results.get(i - 1).energy(),
                                    results.get(i + 1).energy())
                    && peak.map(other -> energy > results.get(other).energy()).orElse(true)) {
                peak = Optional.of(i);
            }
        }
        return peak;
    }
}
