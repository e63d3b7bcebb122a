package dev.saddler.internal.path;

import dev.saddler.Interpolation;
import dev.saddler.Options;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.search.SearchRunner;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the highest of a row of images from few of their energies. Between two images with known energies E and slopes m,
 * which are h apart, the profile is taken to be Hermite's cubic
 *
 * <pre>E(t) = E₀ + (E₁ − E₀)(3 − 2t)t² + h t(1 − t)((1 − t) m₀ − t m₁),   0 ≤ t ≤ 1.</pre>
 *
 * The two ends are minima, with slope 0. Each call goes to the highest image of this profile.
 */
final class ProfileTop {
    private static final int IMAGES = 15;
    /** A fourth call finds a slightly higher image, and saves less than one call of the search. */
    private static final int CALLS = 3;

    private final List<double[]> images;
    private final TreeMap<Integer, Node> known = new TreeMap<>();
    private final Map<Integer, EvaluatedPoint> visited = new HashMap<>();

    /** The energy of an image, and its derivative by the image's number. */
    private record Node(double energy, double slope) {}

    /** {@code images} includes the two ends. */
    ProfileTop(List<double[]> images, double firstEnergy, double lastEnergy) {
        this.images = images;
        known.put(0, new Node(firstEnergy, 0));
        known.put(images.size() - 1, new Node(lastEnergy, 0));
    }

    /** The top of the problem's {@link Interpolation}. */
    static Optional<StringMethod.Peak> across(Gap gap, SearchRunner runner, Options options, SplittableRandom random) {
        var top = new ProfileTop(gap.images(runner.problem(), IMAGES, false, random), gap.fromEnergy(), gap.toEnergy());
        return runner.using(options.maxEvaluations(), Optional.empty(), evaluator -> top.find(evaluator, CALLS));
    }

    /** The highest inner image and the tangent there, after at most so many calls. Empty if none had a finite energy. */
    Optional<StringMethod.Peak> find(Evaluator evaluator, int calls) {
        for (int at = images.size() / 2; visited.size() < calls && !visited.containsKey(at); at = highest()) {
            EvaluatedPoint point = evaluator.visit(images.get(at).clone());
            visited.put(at, point);
            if (point.finite()) {
                known.put(at, new Node(point.energy(), Vectors.dot(point.gradient(), tangent(at))));
            }
        }
        return visited.entrySet().stream()
                .filter(entry -> entry.getValue().finite())
                .max(Comparator.comparingDouble(entry -> entry.getValue().energy()))
                .map(entry -> new StringMethod.Peak(entry.getValue().x(), tangent(entry.getKey())));
    }

    private double[] tangent(int at) {
        return Vectors.scale(Vectors.sum(images.get(at + 1), -1, images.get(at - 1)), 0.5);
    }

    private int highest() {
        return IntStream.range(1, images.size() - 1)
                .filter(at -> known.containsKey(at) || !visited.containsKey(at))
                .boxed()
                .max(Comparator.comparingDouble(this::profile))
                .orElse(1);
    }

    private double profile(int at) {
        Map.Entry<Integer, Node> left = known.floorEntry(at);
        Map.Entry<Integer, Node> right = known.higherEntry(at);
        double h = right.getKey() - left.getKey();
        double t = (at - left.getKey()) / h;
        Node a = left.getValue();
        Node b = right.getValue();
        return a.energy
                + (b.energy - a.energy) * (3 - 2 * t) * t * t
                + h * t * (1 - t) * ((1 - t) * a.slope - t * b.slope);
    }
}
