package dev.saddler.internal.path;

import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.search.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Puts a chain together from its first point on. */
public final class ChainBuilder {
    private final Problem problem;
    private final List<Result> points = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<Integer> marks = new ArrayList<>();
    private Status status = Status.CONVERGED;
    private OptionalInt gap = OptionalInt.empty();
    private Optional<String> gapMessage = Optional.empty();

    public ChainBuilder(Problem problem) {
        this.problem = Descent.weighted(problem);
    }

    /** A saddle with the minima that its descents reach, or a failed search alone. */
    public static ChainData around(Problem problem, Result saddle, Options options) {
        var builder = new ChainBuilder(problem);
        if (saddle.converged()) {
            Problem scaled = problem.scaled() ? problem : problem.withVariableScales(saddle.scales());
            ElementaryStep step = ElementaryStep.through(scaled, saddle, options);
            builder.add(step.before().end());
            builder.add(step);
        } else {
            builder.add(saddle);
        }
        return builder.build();
    }

    Result last() {
        return points.get(points.size() - 1);
    }

    /** Adds a point that no descent leads to. */
    public void add(Result point) {
        double distance = points.isEmpty()
                ? 0
                : reached() + new MetricNorm(problem.metric()).distance(last().point(), point.point());
        samples.add(Sample.of(distance, point.energy(), point.point()));
        mark(point);
    }

    /** Adds a saddle and the minimum after it. The minimum before it is the last point already. */
    public void add(ElementaryStep step) {
        List<Sample> up = step.before().samples();
        double top = reached() + up.get(up.size() - 1).distance();
        for (int i = up.size() - 2; i >= 0; i--) {
            samples.add(up.get(i).at(top - up.get(i).distance()));
        }
        samples.add(Sample.of(top, step.saddle().energy(), step.saddle().point()));
        mark(step.saddle());
        step.after().samples().forEach(sample -> samples.add(sample.at(top + sample.distance())));
        mark(step.after().end());
    }

    /** Says that nothing joins the last point to the next. */
    void gap(Status why, String message) {
        status = why;
        gap = OptionalInt.of(points.size() - 1);
        gapMessage = Optional.of(message);
    }

    /** Adds to the second point, the first saddle, all the calls that are in no point's own count. */
    void account(Evaluations total) {
        Evaluations counted =
                points.stream().map(Result::evaluations).reduce(ResultFactory.NO_CALLS, Evaluations::plus);
        Evaluations rest = Results.minus(total, counted);
        if (counted.connect() > 0) {
            // The calls of the connections were made as calls, products and checks.
            rest = ResultFactory.evaluations(rest.total(), 0, 0);
        }
        points.set(1, Results.costing(points.get(1), points.get(1).evaluations().plus(rest)));
    }

    private double reached() {
        return samples.get(samples.size() - 1).distance();
    }

    private void mark(Result point) {
        // A point and its mirror image were paid for once.
        boolean paid = points.stream().anyMatch(known -> known.evaluations().equals(point.evaluations()));
        points.add(paid ? Results.costing(point, ResultFactory.NO_CALLS) : point);
        marks.add(samples.size() - 1);
        if (status == Status.CONVERGED || point.status() == Status.CALCULATOR_FAILED) {
            status = point.status();
        }
    }

    public ChainData build() {
        var profile = ResultFactory.profile(
                samples.stream().mapToDouble(Sample::distance).toArray(),
                samples.stream().mapToDouble(Sample::energy).toArray(),
                marks.stream().mapToInt(Integer::intValue).toArray(),
                samples.stream().map(Sample::x).filter(x -> x.length > 0).toList());
        return new ChainData(List.copyOf(points), profile, status, gap, gapMessage);
    }
}
