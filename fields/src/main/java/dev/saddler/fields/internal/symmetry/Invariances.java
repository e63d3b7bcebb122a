package dev.saddler.fields.internal.symmetry;

import dev.saddler.Problem;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the maps that leave a discrete energy unchanged, by trying them on smooth random fields. Boundary values, the
 * domain and the constraints thus all count. A generator T of component maps is a symmetry if ∇F(u)·Tu = 0 for all u, so
 * the symmetries are the null space of a small matrix. Safe to use from several threads.
 */
public final class Invariances {
    /** A change counts as rounding error below this share of the sum of its terms' sizes. */
    private static final double ROUNDING = 1e-11;

    /** The samples' sizes, in amplitudes, in turn. Where the energy is undefined, later samples are small and positive. */
    private static final double[] SIZES = {1, 0.2, 3};

    private static final int ATTEMPTS = 4;

    /** With more components than this, only their signs are tried together with a map of the grid. */
    private static final int MOST_PERMUTED = 3;

    private final Region region;
    private final int components;
    private final Problem problem;
    private final double amplitude;
    private final Map<GridMap, Optional<ComponentMap>> partners = new ConcurrentHashMap<>();
    private final AtomicLong calls = new AtomicLong();
    private final boolean[] shifts;
    private final List<ComponentMap> generators;
    private final @Nullable Sample reference;

    /** A field, and its energy's sensitivity Σ |uᵢ ∂F/∂uᵢ|. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Sample(double[] field, double energy, double sensitivity) {}

    /**
     * Finds the continuous symmetries.
     *
     * @param problem the energy with its constraints
     * @param uniform whether the density is the same all along an axis
     */
    public Invariances(Region region, int components, Problem problem, double amplitude, IntPredicate uniform) {
        this.region = region;
        this.components = components;
        this.problem = problem;
        this.amplitude = amplitude;
        List<ComponentMap> candidates = candidates();
        List<double[]> rows = new ArrayList<>();
        double[] sizes = new double[candidates.size()];
        int wanted = candidates.size() + SIZES.length - 1;
        Sample first = null;
        double[] gradient = new double[components * region.nodes()];
        for (int i = 0; i < ATTEMPTS * wanted && rows.size() < wanted; i++) {
            double[] field = field(i, i / wanted);
            double energy = evaluate(field, gradient);
            if (Double.isFinite(energy) && Vectors.finite(gradient)) {
                first = first != null ? first : new Sample(field, energy, sumOfSizes(field, gradient));
                rows.add(changes(candidates, field, gradient, sizes));
            }
        }
        reference = first;
        generators = rows.size() < wanted ? List.of() : nullSpace(candidates, rows, sizes);
        Grid grid = region.grid();
        shifts = new boolean[grid.rank()];
        for (int axis = 0; axis < shifts.length; axis++) {
            int[] cells = new int[shifts.length];
            cells[axis] = grid.points(axis) / 3 + 1;
            shifts[axis] = grid.boundary(axis) == Boundary.PERIODIC
                    && uniform.test(axis)
                    && holds(GridMap.shift(cells), ComponentMap.identity(components))
                    && keepsRegion(GridMap.oneCell(grid, axis));
        }
    }

    /** The calls of the energy so far. A reflection is tried when two fields are first compared under it. */
    public long calls() {
        return calls.get();
    }

    private double evaluate(double[] field, double[] gradient) {
        calls.incrementAndGet();
        return problem.energy().evaluate(field, gradient);
    }

    /** Whether shifts along an axis are symmetries. */
    public boolean shifts(int axis) {
        return shifts[axis];
    }

    boolean anyShifts() {
        return IntStream.range(0, shifts.length).anyMatch(this::shifts);
    }

    /** A basis of the generators of turns and offsets of the components. */
    List<ComponentMap> generators() {
        return generators;
    }

    Region region() {
        return region;
    }

    int components() {
        return components;
    }

    /** A map of the components that makes a map of the grid a symmetry: the identity, if that does. */
    Optional<ComponentMap> partner(GridMap map) {
        return partners.computeIfAbsent(map, missing -> {
            if (!keepsRegion(map)) {
                return Optional.empty();
            }
            List<List<Integer>> orders = components <= MOST_PERMUTED
                    ? GridMap.permutations(components)
                    : List.of(IntStream.range(0, components).boxed().toList());
            return orders.stream()
                    .flatMap(order -> IntStream.range(0, 1 << Math.min(components, 2 * MOST_PERMUTED))
                            .mapToObj(signs -> ComponentMap.signedPermutation(order, signs)))
                    .filter(turn -> holds(map, turn))
                    .findFirst();
        });
    }

    /** Maps the nodes' values. */
    double[] apply(GridMap map, double[] field) {
        return region.restrict(map.apply(region.grid(), region.extend(field)));
    }

    private boolean keepsRegion(GridMap map) {
        if (region.box()) {
            return true;
        }
        double[] ones = new double[region.nodes()];
        Arrays.fill(ones, 1);
        return Arrays.equals(ones, apply(map, ones));
    }

    private boolean holds(GridMap map, ComponentMap turn) {
        if (reference == null) {
            return false;
        }
        double[] image = turn.apply(apply(map, reference.field));
        double[] restored = image.clone();
        problem.constraints().ifPresent(constraints -> constraints.restore(restored));
        double change = evaluate(restored, new double[image.length]) - reference.energy;
        return Math.abs(change) <= ROUNDING * (Math.abs(reference.energy) + reference.sensitivity)
                && Vectors.distance(image, restored) <= ROUNDING * Vectors.norm(image);
    }

    private List<ComponentMap> candidates() {
        List<ComponentMap> candidates = new ArrayList<>();
        for (int c = 0; c < components; c++) {
            candidates.add(ComponentMap.offset(components, c, amplitude));
            for (int d = 0; d < c; d++) {
                candidates.add(ComponentMap.turn(components, d, c));
            }
        }
        if (problem.constraints().isPresent()) {
            double[] field = field(0, 0);
            candidates.removeIf(candidate -> {
                double[] image = candidate.exponential().apply(field);
                double[] restored = image.clone();
                problem.constraints().get().restore(restored);
                return !(Vectors.distance(image, restored) <= ROUNDING * Vectors.norm(image));
            });
        }
        return candidates;
    }

    /** The energy's derivative along each candidate, as a share of its largest terms. Adds those to {@code sizes}. */
    private static double[] changes(List<ComponentMap> candidates, double[] field, double[] gradient, double[] sizes) {
        double[] changes = new double[candidates.size()];
        double[] own = new double[changes.length];
        for (int j = 0; j < changes.length; j++) {
            double[] motion = candidates.get(j).apply(field);
            changes[j] = Vectors.dot(motion, gradient);
            own[j] = sumOfSizes(motion, gradient);
        }
        double largest = Math.max(Double.MIN_NORMAL, Arrays.stream(own).max().orElse(0));
        Vectors.add(sizes, 1 / largest, own);
        return Vectors.scale(changes, 1 / largest);
    }

    private static double sumOfSizes(double[] a, double[] b) {
        return ParallelLoops.sum(a.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += Math.abs(a[i] * b[i]);
            }
            return sum;
        });
    }

    /** The Gram matrix squares the rounding error, so its eigenvectors are tested on the rows themselves. */
    private static List<ComponentMap> nullSpace(List<ComponentMap> candidates, List<double[]> rows, double[] sizes) {
        int count = candidates.size();
        if (count == 0) {
            return List.of();
        }
        double[][] gram = new double[count][count];
        for (double[] row : rows) {
            Arrays.setAll(row, j -> sizes[j] > 0 ? row[j] * rows.size() / sizes[j] : 0);
            for (int j = 0; j < count; j++) {
                Vectors.add(gram[j], row[j], row);
            }
        }
        Eigensystem combinations = Eigensystem.of(gram, count);
        List<double[]> found = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] vector = combinations.vector(i).clone();
            if (Vectors.norm(Vectors.dots(vector, rows)) <= ROUNDING) {
                Arrays.setAll(vector, j -> sizes[j] > 0 ? vector[j] / sizes[j] : vector[j]);
                found.add(vector);
            }
        }
        return Vectors.orthonormalize(found).stream()
                .map(vector -> ComponentMap.sum(vector, candidates))
                .toList();
    }

    /** For each component a constant, plus a product of waves along the axes, on the constraints. */
    private double[] field(int number, int caution) {
        var random = new SplittableRandom(number);
        Grid grid = region.grid();
        double size = amplitude * SIZES[number % SIZES.length] * Math.pow(0.1, caution);
        double[] field = new double[components * grid.points()];
        for (int c = 0, next = 0; c < components; c++) {
            double level = caution == 0 ? random.nextDouble(-1, 1) : random.nextDouble(1, 2);
            double[][] waves = {{1}, {1}, {1}};
            for (int axis = 0; axis < grid.rank(); axis++) {
                waves[3 - grid.rank() + axis] = wave(grid.points(axis), random);
            }
            for (double first : waves[0]) {
                for (double second : waves[1]) {
                    for (double third : waves[2]) {
                        field[next++] = size * (level + first * second * third);
                    }
                }
            }
        }
        double[] values = region.restrict(field);
        problem.constraints().ifPresent(constraints -> constraints.restore(values));
        return values;
    }

    private static double[] wave(int count, SplittableRandom random) {
        double first = random.nextDouble(2 * Math.PI);
        double second = random.nextDouble(2 * Math.PI);
        return IntStream.range(0, count)
                .mapToDouble(i -> 2 * Math.PI * i / count)
                .map(angle -> 0.2 + 0.5 * Math.sin(angle + first) + 0.3 * Math.sin(2 * angle + second))
                .toArray();
    }
}
