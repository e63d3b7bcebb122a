package dev.saddler.runs.internal.command;

import dev.saddler.Branch;
import dev.saddler.Result;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.ScanRange;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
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

/** Follows a stationary point through the values of an option or a parameter. Only built-in energies have any. */
record ParameterScan(Starts starts, Settings settings, ScanRange range) implements Work {
    /** A formula or a potential refuses a last value that it cannot take, before any call. */
    ParameterScan {
        Settings last = settings.copy();
        range.set(last, range.to());
        Settings first = settings.copy();
        range.set(first, range.from());
        try (ProblemSet end = Job.readProblems(last);
                ProblemSet beginning = Job.readProblems(first)) {
            if (!beginning.sharesCoordinates(end)) {
                throw settings.fault(
                        Key.VARY,
                        range.name()
                                + " changes the grid points of the domain, or the size of a component by orders of magnitude; keep the domain fixed and put the length into the density, or scan a shorter range");
            }
        }
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        double[] values = range.values();
        Branch branch = Branch.follow(value -> open(task, value).problem(), values, task.start(), task.options());
        List<Result> points = branch.points();
        List<String> changes = new ArrayList<>();
        int checked = -1;
        for (int i = 0; i < points.size(); i++) {
            Result point = points.get(i);
            PointRecord record =
                    PointRecord.of(task.name() + "." + (i + 1), point).with(Member.VALUE, values[i]);
            if (point.converged()) {
                if (checked >= 0 && !point.index().equals(points.get(checked).index())) {
                    changes.add(change(points.get(checked), values[checked], point, values[i]));
                    record = record.with(Member.MESSAGE, changes.get(changes.size() - 1));
                }
                checked = i;
            }
            if (i == points.size() - 1
                    && branch.message().isPresent()
                    && !branch.message().equals(point.message())) {
                String before =
                        record.find(Member.MESSAGE).map(text -> text + " ").orElse("");
                record = record.with(Member.MESSAGE, before + branch.message().get());
                changes.add(branch.message().get());
            }
            if (i == points.size() - 1 && branch.fold().isPresent()) {
                record = record.with(Member.FOLD, branch.fold().getAsDouble());
            }
            try (ProblemInstance instance = open(task, values[i])) {
                out.add(record, instance, point.point(), point.spectrum());
            }
        }
        out.ended(FindWork.ending(task, branch.status()));
        Optional.of(String.join(" ", changes)).filter(text -> !text.isEmpty()).ifPresent(out::ending);
    }

    private ProblemInstance open(Task task, double value) {
        Settings varied = settings.copy();
        range.set(varied, value);
        ProblemSet problems = Job.readProblems(varied);
        return problems.open(task.source(), UnaryOperator.identity());
    }

    /** Where one eigenvalue changes its sign, the place is interpolated from its two values. */
    private String change(Result before, double from, Result after, double to) {
        int first = before.index().orElseThrow();
        int second = after.index().orElseThrow();
        String text = "The index changes from " + first + " to " + second + " between " + range.name() + " = "
                + Numbers.brief(from) + " and " + Numbers.brief(to);
        int crossing = Math.min(first, second);
        double[] a = before.spectrum().eigenvalues();
        double[] b = after.spectrum().eigenvalues();
        if (Math.abs(first - second) > 1
                || !before.spectrum().zeroModes().equals(after.spectrum().zeroModes())
                || crossing >= Math.min(a.length, b.length)) {
            return text + ".";
        }
        double share = Math.rint(100 * a[crossing] / (a[crossing] - b[crossing])) / 100;
        return text + ", by interpolation near " + Numbers.brief(from + share * (to - from)) + ".";
    }
}
