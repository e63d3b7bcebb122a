package dev.saddler;

import dev.saddler.internal.path.MetricNorm;
import dev.saddler.internal.path.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts a chain together from its first point on. */
final class ChainBuilder {
    private final Problem problem;
    private final List<Result> points = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<Integer> marks = new ArrayList<>();
    private Status status = Status.CONVERGED;
    private Optional<Chain.Gap> gap = Optional.empty();

    ChainBuilder(Problem problem) {
        this.problem = Descent.weighted(problem);
    }

    Result last() {
        return points.get(points.size() - 1);
    }

    /** Adds a point that no descent leads to. */
    void add(Result point) {
        double distance = points.isEmpty()
                ? 0
                : reached() + new MetricNorm(problem.metric()).distance(last().point(), point.point());
        samples.add(Sample.of(distance, point.energy(), point.point()));
        mark(point);
    }

    /** Adds a saddle and the minimum after it. The minimum before it is the last point already. */
    void add(Passage passage) {
        List<Sample> up = passage.before().trail();
        double top = reached() + up.get(up.size() - 1).distance();
        for (int i = up.size() - 2; i >= 0; i--) {
            samples.add(up.get(i).at(top - up.get(i).distance()));
        }
        samples.add(Sample.of(top, passage.saddle().energy(), passage.saddle().point()));
        mark(passage.saddle());
        passage.after().trail().forEach(sample -> samples.add(sample.at(top + sample.distance())));
        mark(passage.after().end());
    }

    /** Says that nothing joins the last point to the next. */
    void gap(Status why, String message) {
        status = why;
        gap = Optional.of(new Chain.Gap(points.size() - 1, message));
    }

    /** Charges the second point, the first saddle, with all that was spent and is in no point's own count. */
    void account(Evaluations total) {
        Evaluations counted = points.stream().map(Result::evaluations).reduce(Results.FREE, Evaluations::plus);
        points.set(1, Results.costing(points.get(1), points.get(1).evaluations().plus(total.minus(counted))));
    }

    private double reached() {
        return samples.get(samples.size() - 1).distance();
    }

    private void mark(Result point) {
        points.add(point);
        marks.add(samples.size() - 1);
        if (status == Status.CONVERGED || point.status() == Status.CALCULATOR_FAILED) {
            status = point.status();
        }
    }

    Chain build() {
        var profile = new Profile(
                samples.stream().mapToDouble(Sample::distance).toArray(),
                samples.stream().mapToDouble(Sample::energy).toArray(),
                marks.stream().mapToInt(Integer::intValue).toArray(),
                samples.stream().map(Sample::x).filter(x -> x.length > 0).toList());
        return new Chain(points, profile, status, gap);
    }
}
