package dev.saddler.internal.landscape;

import dev.saddler.Problem;
import dev.saddler.Progress;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.identity.PointsByEnergy;
import dev.saddler.internal.identity.Signature;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The points of a landscape so far. Look-ups may run side by side while nothing is added. */
final class KnownPoints {
    /** How near each atom has to be to its place in a known point, in length scales. */
    private static final double NEAR = 0.05;

    private final List<Vertex> vertices = new ArrayList<>();
    private final Map<Double, Vertex> names = new HashMap<>();
    private final PointsByEnergy<Vertex> byEnergy = new PointsByEnergy<>();
    private int shown;

    void add(Vertex vertex) {
        vertices.add(vertex);
        names.put(vertex.name, vertex);
        byEnergy.add(Signature.of(vertex.result), vertex);
        shown += vertex.shown ? 1 : 0;
    }

    /** The number of points within the bounds. */
    int size() {
        return shown;
    }

    Optional<Vertex> named(double name) {
        return Optional.ofNullable(names.get(name));
    }

    /**
     * The known point that a result is, or that stands for its flat valley: a zero mode that no known symmetry explains makes a
     * whole curve stationary. Telling valleys of one energy apart takes calls, which the runner counts.
     */
    Optional<Vertex> find(SearchRunner runner, Result result) {
        Problem problem = runner.problem();
        double[] x = result.point();
        Map<ValleyWalk.Goal, Vertex> valleys = new LinkedHashMap<>();
        Optional<Vertex> same = byEnergy.find(Signature.of(result), problem.lengthScale(), (vertex, tolerance) -> {
            if (vertex.result.spectrum().zeroModes().equals(result.spectrum().zeroModes())) {
                valleys.put(new ValleyWalk.Goal(vertex.result.point(), tolerance), vertex);
            }
            return problem.symmetry().same(x, vertex.result.point(), tolerance);
        });
        if (same.isPresent() || valleys.isEmpty()) {
            return same;
        }
        int flat = result.spectrum().zeroModes().orElse(0)
                - TangentSpace.ofMetric(problem, x).zeroModes();
        if (flat <= 0) {
            return Optional.empty();
        }
        if (!ValleyWalk.suits(problem, x.length)) {
            return valleys.values().stream().findFirst();
        }
        return runner.using(Long.MAX_VALUE, Optional.empty(), evaluator -> {
            try {
                return new ValleyWalk(evaluator, x, flat)
                        .reach(List.copyOf(valleys.keySet()))
                        .map(valleys::get);
            } catch (NotFiniteException isolated) {
                return Optional.empty();
            }
        });
    }

    /** Those of atoms do. A formula's points may lie at any distance from each other, so its climbs always go on. */
    static boolean endsClimbsEarly(Problem problem) {
        return problem.dynamics().masses().isPresent();
    }

    /** Whether a climb is so near a known point of its index that it would converge there. */
    boolean approached(Problem problem, Progress progress, double[] x, int index) {
        if (!endsClimbsEarly(problem)
                || Arrays.stream(progress.curvatures())
                                .filter(value -> value < 0)
                                .count()
                        != index) {
            return false;
        }
        double near = NEAR * problem.lengthScale();
        double[] invariants = problem.symmetry().invariants(x);
        return byEnergy.find(
                        new Signature(progress.energy(), progress.gradientNorm(), index, Double.MAX_VALUE),
                        problem.lengthScale(),
                        (vertex, tolerance) ->
                                Math.abs(progress.energy() - vertex.result.energy()) < near * progress.gradientNorm()
                                        && agree(invariants, vertex.invariants, near)
                                        && problem.symmetry().same(x, vertex.result.point(), Math.min(near, tolerance)))
                .isPresent();
    }

    private static boolean agree(double[] a, double[] b, double tolerance) {
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            if (Math.abs(a[i] - b[i]) > tolerance) {
                return false;
            }
        }
        return true;
    }

    LandscapeData finish(Status status, String ending) {
        Vertex start = vertices.get(0);
        List<Vertex> sorted = vertices.stream()
                .filter(vertex -> vertex.shown)
                .sorted(Comparator.<Vertex>comparingInt(vertex -> vertex.index)
                        .thenComparingDouble(vertex -> vertex.result.energy()))
                .toList();
        if (sorted.isEmpty()) {
            Status failed = status == Status.CONVERGED ? Status.DIVERGED : status;
            Result none = Results.failure(
                    failed,
                    "No point was found within max-index and max-energy; raise them. This is the start.",
                    start.result.point(),
                    start.result.energy());
            return new LandscapeData(List.of(Results.costing(none, start.cost)), List.of(List.of()), failed, ending);
        }
        if (!start.shown) {
            sorted.get(0).cost = sorted.get(0).cost.plus(start.cost);
        }
        Map<Vertex, Integer> places = new HashMap<>();
        sorted.forEach(vertex -> places.put(vertex, places.size()));
        return new LandscapeData(
                sorted.stream()
                        .map(vertex -> Results.costing(vertex.result, vertex.cost))
                        .toList(),
                sorted.stream()
                        .map(vertex ->
                                vertex.nextBelow().map(places::get).sorted().toList())
                        .toList(),
                status,
                ending);
    }
}
