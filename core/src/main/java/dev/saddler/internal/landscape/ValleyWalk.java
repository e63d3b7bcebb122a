package dev.saddler.internal.landscape;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells whether two stationary points lie in one flat valley, by walking along it from one to the other. It is
 * predictor-corrector continuation: a step along the Hessian's zero modes, then Newton steps in its other modes.
 */
final class ValleyWalk {
    /** Each step takes a dense Hessian, so larger problems are not walked. */
    private static final int MOST_COORDINATES = 100;

    private static final int MOST_COSTLY_COORDINATES = 12;

    /** The steps of one approach, and of following the valley one way. */
    private static final int STEPS = 150;

    /** The first step, the shortest, and the distance at which a point is reached, in length scales. */
    private static final double FIRST = 0.1;

    private static final double ARRIVED = 1e-4;

    /** A correction beyond this share of the step may have crossed to another valley. */
    private static final double LARGEST_CORRECTION = 0.1;

    /** Newton's method ends at this share of the step, or fails after so many iterations. */
    private static final double ACCURACY = 1e-3;

    private static final int CORRECTIONS = 8;

    /** An approach has stalled if less than this share of the way to its goal lies along the valley. */
    private static final double STALLED = 0.02;

    private final Evaluator evaluator;
    private final Problem problem;
    private final int flat;
    private final double arrived;
    private final Place origin;

    /** A point of the valley with its Hessian's modes, the flat ones first, and the length for a step from it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Place(double[] x, TangentSpace space, List<double[]> modes, double[] values, double stride) {}

    /** Begins at a point with {@code flat} zero modes beyond those that the problem knows. */
    ValleyWalk(Evaluator evaluator, double[] x, int flat) {
        this.evaluator = evaluator;
        this.flat = flat;
        problem = evaluator.problem();
        arrived = ARRIVED * problem.lengthScale();
        origin = place(evaluator.visit(x.clone()), FIRST * problem.lengthScale());
    }

    /** Whether a problem can be walked. Atoms and fields cannot: their copies under permutations and reflections are one. */
    static boolean suits(Problem problem, int coordinates) {
        return !problem.sampled()
                && problem.dynamics().masses().isEmpty()
                && coordinates <= (problem.costlyEnergy() ? MOST_COSTLY_COORDINATES : MOST_COORDINATES);
    }

    /** A point to reach, and how far from its valley it may lie. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Goal(double[] x, double tolerance) {}

    /** One of the goals that lies in this valley, if any does. */
    Optional<Goal> reach(List<Goal> goals) {
        List<Goal> nearestFirst = goals.stream()
                .sorted(Comparator.comparingDouble(goal -> distance(origin, goal)))
                .toList();
        double[] stalledAt = new double[goals.size()];
        for (int i = 0; i < stalledAt.length; i++) {
            stalledAt[i] = approach(origin, nearestFirst.get(i));
            if (stalledAt[i] == 0) {
                return Optional.of(nearestFirst.get(i));
            }
        }
        // A winding valley may first lead away from the goal.
        for (int way = 0; way < 2 * flat; way++) {
            Place here = origin;
            double[] heading = Vectors.scale(origin.space.step(origin.modes.get(way / 2)), way % 2 == 0 ? 1 : -1);
            for (int step = 0; step < STEPS; step++) {
                Place next = advance(here, along(here, heading), Double.POSITIVE_INFINITY)
                        .orElse(null);
                if (next == null) {
                    break;
                }
                for (int i = 0; i < stalledAt.length; i++) {
                    // A step may pass the goal, and end up to half its length away.
                    double distance = distance(next, nearestFirst.get(i));
                    if (distance < Math.max(stalledAt[i] / 2, Vectors.distance(next.x, here.x))) {
                        stalledAt[i] = Math.min(stalledAt[i], approach(next, nearestFirst.get(i)));
                        if (stalledAt[i] == 0) {
                            return Optional.of(nearestFirst.get(i));
                        }
                    }
                }
                heading = Vectors.sum(next.x, -1, here.x);
                here = next;
                double[] home = way(here, origin.x);
                if (step > 2 && Vectors.norm(home) < Vectors.norm(heading) && Vectors.dot(home, heading) <= 0) {
                    // The valley is closed, so the opposite way is the same.
                    way |= 1;
                    break;
                }
            }
        }
        return Optional.empty();
    }

    /** Walks towards a goal while that brings it nearer. Returns the distance that is left, or 0 on arrival. */
    private double approach(Place from, Goal goal) {
        Place here = from;
        for (int step = 0; step < STEPS; step++) {
            double distance = distance(here, goal);
            if (distance <= arrived + goal.tolerance) {
                return 0;
            }
            double[] tangent = along(here, way(here, goal.x));
            Optional<Place> next = Vectors.norm(tangent) < STALLED * distance
                    ? Optional.empty()
                    : advance(here, tangent, Vectors.norm(tangent));
            if (next.isEmpty() || distance(next.get(), goal) >= distance) {
                break;
            }
            here = next.get();
        }
        return distance(here, goal);
    }

    private double[] way(Place from, double[] to) {
        return Vectors.sum(problem.symmetry().alignment(to, from.x).apply(to), -1, from.x);
    }

    private double distance(Place from, Goal goal) {
        return Vectors.norm(way(from, goal.x));
    }

    /** The part of a direction that lies along the valley. */
    private double[] along(Place place, double[] direction) {
        double[] local = place.space.local(direction);
        double[] part = new double[local.length];
        place.modes.subList(0, flat).forEach(mode -> Vectors.add(part, Vectors.dot(mode, local), mode));
        return place.space.step(part);
    }

    /** One step along a tangent, halved until it returns to the valley; empty where the valley ends. */
    private Optional<Place> advance(Place from, double[] tangent, double longest) {
        for (double length = Math.min(from.stride, longest); length > STALLED * arrived; length /= 2) {
            double[] predicted = Vectors.sum(from.x, length / Vectors.norm(tangent), tangent);
            double[] x = predicted;
            for (int i = 0; i < CORRECTIONS && Vectors.distance(x, predicted) < LARGEST_CORRECTION * length; i++) {
                EvaluatedPoint point = evaluator.visit(x.clone());
                double[] correction = newtonStep(from, point.gradient());
                if (point.finite() && Vectors.norm(correction) < ACCURACY * length) {
                    boolean easy = Vectors.distance(x, predicted) < LARGEST_CORRECTION * length / 2;
                    try {
                        return Optional.of(place(
                                evaluator.visit(Vectors.sum(point.x(), 1, correction)), easy ? 1.5 * length : length));
                    } catch (NotFiniteException edge) {
                        break;
                    }
                }
                x = Vectors.sum(point.x(), 1, correction);
            }
        }
        return Optional.empty();
    }

    /**
     * Newton's step in the modes that are not flat. A slope along the flat ones counts as if their curvature were the softest
     * of the others, so that the steps do not converge beyond the valley's end.
     */
    private double[] newtonStep(Place from, double[] gradient) {
        double[] local = from.space.gradient(gradient);
        double[] step = new double[local.length];
        for (int i = 0; i < from.values.length && flat < from.values.length; i++) {
            Vectors.add(
                    step, -Vectors.dot(from.modes.get(i), local) / from.values[Math.max(i, flat)], from.modes.get(i));
        }
        return from.space.step(step);
    }

    private Place place(EvaluatedPoint point, double stride) {
        TangentSpace space = TangentSpace.ofMetric(problem, point.x());
        Subspace hessian = space.subspace(evaluator.hessian(point, false));
        hessian.fill();
        Eigensystem all = hessian.eigensystem();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, all.size()).boxed().toList());
        order.sort(Comparator.comparingDouble(i -> Math.abs(all.value(i))));
        return new Place(
                point.x(),
                space,
                order.stream().map(hessian::mode).toList(),
                order.stream().mapToDouble(all::value).toArray(),
                stride);
    }
}
