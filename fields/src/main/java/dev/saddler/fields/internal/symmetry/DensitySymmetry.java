package dev.saddler.fields.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Matches fields under the symmetries that {@link Invariances} finds: shifts, turns and offsets of the components, and
 * those reflections and exchanges of axes that hold alone or with a signed permutation of the components. As for {@link
 * GridSymmetry}, u → −u alone does not count.
 */
public final class DensitySymmetry implements Symmetry {
    /** Shifts and turns are fitted in turn so many times, from so many first turns. */
    private static final int ROUNDS = 2;

    private static final int FIRST_TURNS = 4;
    private static final int NEWTON_STEPS = 20;

    /** A combination of generators whose squared motion is below this share of the largest does not move the field. */
    private static final double STILL = 1e-10;

    private final Invariances invariances;
    private final Region region;
    private final Grid grid;
    private final int components;
    private final double lengthScale;

    private record Fit(GridMap shift, ComponentMap turn, double distance) {}

    public DensitySymmetry(Invariances invariances, double lengthScale) {
        this.invariances = invariances;
        this.lengthScale = lengthScale;
        region = invariances.region();
        grid = region.grid();
        components = invariances.components();
    }

    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        // The spread about the means is an invariant, so its difference bounds the distance from below.
        if (Math.abs(centredNorm(a) - centredNorm(b)) > allowedDistance(b, tolerance)) {
            return false;
        }
        return slides(a, b, tolerance)
                || GridMap.pointGroup(grid).stream()
                        .skip(1)
                        .anyMatch(map -> invariances
                                .partner(map)
                                .filter(turn -> slides(turn.apply(invariances.apply(map, a)), b, tolerance))
                                .isPresent());
    }

    @Override
    public boolean slides(double[] a, double[] b, double tolerance) {
        double allowed = allowedDistance(b, tolerance);
        if (Vectors.distance(a, b) <= allowed) {
            return true;
        }
        Fit fit = fit(a, b);
        return fit.distance <= allowed
                || (invariances.anyShifts() && correlation(fit.turn.apply(a), b).leastDistance() <= allowed);
    }

    /** Shifts by whole cells only, which leave a stationary point stationary. */
    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        Fit fit = fit(moving, fixed);
        return values -> fit.turn.apply(invariances.apply(fit.shift, values));
    }

    private Fit fit(double[] moving, double[] fixed) {
        List<ComponentMap> generators = invariances.generators();
        var random = new SplittableRandom(0);
        Fit best = fit(moving, fixed, ComponentMap.identity(components));
        for (int i = 1; i < FIRST_TURNS && !generators.isEmpty(); i++) {
            double[] angles =
                    random.doubles(generators.size(), -Math.PI, Math.PI).toArray();
            Fit other = fit(moving, fixed, ComponentMap.sum(angles, generators).exponential());
            best = other.distance < (1 - STILL) * best.distance ? other : best;
        }
        return best;
    }

    private Fit fit(double[] moving, double[] fixed, ComponentMap first) {
        GridMap shift = GridMap.shift(new int[grid.rank()]);
        ComponentMap turn = first;
        boolean both = invariances.anyShifts() && !invariances.generators().isEmpty();
        for (int round = 0; round < (both ? ROUNDS : 1); round++) {
            if (invariances.anyShifts()) {
                int[] cells = correlation(turn.apply(moving), fixed).bestCellShift();
                shift = GridMap.shift(Arrays.copyOfRange(cells, 1, cells.length));
            }
            turn = bestTurn(invariances.apply(shift, moving), fixed, turn);
        }
        return new Fit(shift, turn, Vectors.distance(turn.apply(invariances.apply(shift, moving)), fixed));
    }

    /** Minimises |R a − b| over the group by Gauss-Newton steps, which need only the fields' moments. */
    private ComponentMap bestTurn(double[] a, double[] b, ComponentMap first) {
        List<ComponentMap> generators = invariances.generators();
        if (generators.isEmpty()) {
            return first;
        }
        double[][] own = ComponentMap.moments(components, a, a);
        double[][] cross = ComponentMap.moments(components, a, b);
        ComponentMap turn = first;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[][] gram = new double[generators.size()][generators.size()];
            double[] slopes = new double[gram.length];
            for (int j = 0; j < gram.length; j++) {
                ComponentMap motion = generators.get(j).after(turn);
                slopes[j] = motion.dot(cross, ComponentMap.identity(components)) - motion.dot(own, turn);
                for (int k = 0; k <= j; k++) {
                    gram[j][k] = motion.dot(own, generators.get(k).after(turn));
                }
            }
            Eigensystem axes = Eigensystem.of(gram, gram.length);
            double[] angles = axes.components(slopes);
            Arrays.setAll(angles, j -> axes.value(j) > STILL * axes.largestMagnitude() ? angles[j] / axes.value(j) : 0);
            turn = ComponentMap.sum(axes.combine(angles), generators)
                    .exponential()
                    .after(turn);
        }
        return turn;
    }

    /** The components form a first axis, along which nothing shifts. */
    private Correlation correlation(double[] a, double[] b) {
        int[] shape = IntStream.concat(IntStream.of(components), Arrays.stream(grid.shape()))
                .toArray();
        return new Correlation(
                shape, axis -> axis > 0 && invariances.shifts(axis - 1), region.extend(a), region.extend(b));
    }

    private double allowedDistance(double[] values, double tolerance) {
        return (tolerance + GridSymmetry.RESOLUTION * lengthScale) / Math.sqrt(grid.cellVolume())
                + (invariances.anyShifts() ? GridSymmetry.DISCRETISATION_TOLERANCE * centredNorm(values) : 0);
    }

    private double centredNorm(double[] values) {
        int nodes = region.nodes();
        return Vectors.norm(IntStream.range(0, components)
                .mapToDouble(c -> GridSymmetry.centredNorm(Arrays.copyOfRange(values, c * nodes, (c + 1) * nodes)))
                .toArray());
    }
}
