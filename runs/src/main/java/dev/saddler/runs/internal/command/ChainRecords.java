package dev.saddler.runs.internal.command;

import dev.saddler.Chain;
import dev.saddler.Problem;
import dev.saddler.Profile;
import dev.saddler.Result;
import dev.saddler.atoms.TwoStates;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ChainEnds;
import dev.saddler.runs.internal.problem.PointLabel;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.DrawingData;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.vibration.BarrierRates;
import dev.saddler.runs.internal.vibration.Conditions;
import dev.saddler.runs.internal.vibration.ParallelCalls;
import dev.saddler.runs.internal.vibration.VibrationFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Turns a chain of minima and saddles into records, an energy profile and the files of its path. */
final class ChainRecords {
    private final ProblemSet problems;
    private final Optional<Conditions> conditions;
    private final Function<Task, Problem> parallel;

    ChainRecords(ProblemSet problems, Settings settings) {
        this.problems = problems;
        conditions = Conditions.read(settings);
        parallel = ParallelCalls.of(problems, settings);
    }

    /** A chain that began at its saddle. */
    void addAroundSaddle(Task task, OutcomeBuilder out, Chain chain) {
        add(task, out, chain, true, Optional.empty());
    }

    void addBetween(Task task, OutcomeBuilder out, Chain chain, ChainEnds ends) {
        add(task, out, chain, false, ends.atoms());
    }

    /** If the chain is a single failed search, {@code fromSaddle} says whether that looked for a saddle or a minimum. */
    private void add(Task task, OutcomeBuilder out, Chain chain, boolean fromSaddle, Optional<TwoStates> atoms) {
        List<Result> points = chain.points();
        List<PointRecord> records = new ArrayList<>();
        var rates = new BarrierRates(
                task,
                parallel.apply(task),
                chain.status(),
                conditions,
                VibrationFiles.wanted(out, task.start().length));
        int gap = chain.gap().orElse(points.size());
        for (int i = 0, minima = 0, saddles = 0; i < points.size(); i++) {
            boolean saddle = points.size() == 1 ? fromSaddle : (i > gap ? i - gap - 1 : i) % 2 == 1;
            var record = PointRecord.of(task.name() + (saddle ? ".ts" + ++saddles : ".min" + ++minima), points.get(i));
            boolean between = saddle && points.size() > 1;
            if (between && task.problem().helper().isPresent()) {
                record = record.with(Member.CONNECTED_BY, chain.connectedByHelper() ? "helper" : "energy");
            }
            if (between && atoms.isPresent()) {
                double[] before = points.get(i - 1).point();
                double[] after = points.get(i + 1).point();
                record = record.with(Member.FORMED, fromOne(atoms.get().broken(after, before)))
                        .with(Member.BROKEN, fromOne(atoms.get().broken(before, after)));
            }
            if (i > 0 && i == points.size() - 1) {
                double[] last = points.get(i).point();
                record = record.withIfPresent(
                        Member.MAPPING,
                        atoms.flatMap(ends -> ends.mapping(last)).map(ChainRecords::fromOne));
            }
            records.add(between ? rates.addTo(record, points.get(i - 1), points.get(i), points.get(i + 1)) : record);
        }
        List<Integer> marks = new ArrayList<>();
        int[] samples = chain.profile().marks();
        for (int i = 0; i < points.size(); i++) {
            rates.emit(records.get(i), points.get(i), task, out);
            marks.add(samples[i]);
            if (i == gap) {
                out.add(PointRecord.failure(
                        task.name() + ".gap", chain.status(), chain.message().orElseThrow(), 0));
                marks.add(samples[i]);
            }
        }
        out.ended(chain.status());
        if (out.hasFolder() && points.size() > 1) {
            out.draw(DrawingData.profile(chain.profile(), marks, task.start().length == 2));
            List<double[]> cells = chain.profile().points().stream()
                    .flatMap(point -> task.instance().cell(point).stream())
                    .toList();
            if (!cells.isEmpty()) {
                out.draw(DrawingData.cellPath(chain.profile().distances(), cells));
            }
            addPathFiles(task, out, chain.profile());
        }
    }

    private static int[] fromOne(int[] atoms) {
        return Arrays.stream(atoms).map(atom -> atom + 1).toArray();
    }

    private static List<int[]> fromOne(List<int[]> bonds) {
        return bonds.stream().map(ChainRecords::fromOne).toList();
    }

    private void addPathFiles(Task task, OutcomeBuilder out, Profile profile) {
        String stem = Outcome.stem(task.number(), 0) + "-path";
        var table = new StringBuilder("distance,energy\n");
        double[] energies = profile.energies();
        double[] distances = profile.distances();
        for (int i = 0; i < energies.length; i++) {
            table.append(distances[i]).append(',').append(energies[i]).append('\n');
        }
        out.file(stem + ".csv", table.toString());
        List<double[]> points = profile.points();
        problems.pointsFile().filter(name -> !points.isEmpty()).ifPresent(name -> {
            var frames = new StringBuilder();
            for (int i = 0; i < energies.length; i++) {
                var label = new PointLabel(
                        task.name(),
                        energies[i],
                        Optional.empty(),
                        OptionalInt.empty(),
                        task.instance().cell(points.get(i)));
                frames.append(problems.formatPoint(
                        task.source(), label, task.instance().expand(points.get(i))));
            }
            out.file(stem + name.substring(name.lastIndexOf('.')), frames.toString());
        });
    }
}
