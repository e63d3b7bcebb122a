package dev.saddler.fields.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.fields.internal.operator.Transform;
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
    /** A turn is fitted from so many first ones. */
    private static final int FIRST_TURNS = 4;

    private static final int NEWTON_STEPS = 20;

    /** The terms of the series that shifts a field by up to half a cell. */
    private static final int TAYLOR_TERMS = 6;

    /** A combination of generators whose squared motion is below this share of the largest does not move the field. */
    private static final double STILL = 1e-10;

    private final Invariances invariances;
    private final Transform transform;
    private final Region region;
    private final Grid grid;
    private final int components;
    private final double lengthScale;

    private record Fit(GridMap shift, ComponentMap turn, double distance) {}

    public DensitySymmetry(Invariances invariances, Transform transform, double lengthScale) {
        this.transform = transform;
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
        if (fit.distance <= allowed || !invariances.anyShifts()) {
            return fit.distance <= allowed;
        }
        return correlation(fit.turn.apply(a), b).leastDistance() <= allowed
                || (coupled() && fitTurn(shifted(a, invariantShift(a, b)), b).distance <= allowed);
    }

    /** Whether there are shifts and turns. In a winding field one can all but undo the other, so fitting them in turn stalls. */
    private boolean coupled() {
        return invariances.anyShifts() && !invariances.generators().isEmpty();
    }

    /** The shift, in cells, that best matches two fields whatever their turns. */
    private double[] invariantShift(double[] a, double[] b) {
        double[] shift = correlation(squaredSteps(a), squaredSteps(b)).bestShift();
        return Arrays.copyOfRange(shift, 1, shift.length);
    }

    /** At each node, the squared distance to its neighbours in the space of components, less its mean. No turn changes it. */
    private double[] squaredSteps(double[] field) {
        double[] squares = new double[region.nodes()];
        for (int axis = 0; axis < grid.rank(); axis++) {
            if (invariances.shifts(axis)) {
                double[] behind = invariances.apply(GridMap.oneCell(grid, axis), field);
                for (int i = 0; i < field.length; i++) {
                    squares[i % squares.length] += (field[i] - behind[i]) * (field[i] - behind[i]);
                }
            }
        }
        double mean = Arrays.stream(squares).average().orElseThrow();
        return Arrays.stream(squares).map(square -> square - mean).toArray();
    }

    private static GridMap wholeCells(double[] shift) {
        return GridMap.shift(
                Arrays.stream(shift).mapToInt(cells -> (int) Math.round(cells)).toArray());
    }

    /** Shifts by whole cells, and then by the series of exp(−δ ∂) for the rest δ. */
    private double[] shifted(double[] field, double[] shift) {
        double[] result = wholeCells(shift).apply(grid, region.extend(field));
        for (int axis = 0; axis < shift.length; axis++) {
            double rest = (shift[axis] - (int) Math.round(shift[axis])) * grid.spacing(axis);
            double[] term = result;
            for (int k = 1; k <= TAYLOR_TERMS && invariances.shifts(axis); k++) {
                term = Vectors.scale(transform.derivative(axis, term), -rest / k);
                Vectors.add(result, 1, term);
            }
        }
        return region.restrict(result);
    }

    /** Shifts by whole cells only, which leave a stationary point stationary. */
    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        Fit fit = fit(moving, fixed);
        return values -> fit.turn.apply(invariances.apply(fit.shift, values));
    }

    /** The best shift by whole cells with its turn, from the plain correlation and from that of the invariants. */
    private Fit fit(double[] moving, double[] fixed) {
        if (!invariances.anyShifts()) {
            return fitTurn(moving, fixed);
        }
        int[] cells = correlation(moving, fixed).bestCellShift();
        Fit plain = fitAfter(GridMap.shift(Arrays.copyOfRange(cells, 1, cells.length)), moving, fixed);
        return coupled() ? better(plain, fitAfter(wholeCells(invariantShift(moving, fixed)), moving, fixed)) : plain;
    }

    private Fit fitAfter(GridMap shift, double[] moving, double[] fixed) {
        Fit fit = fitTurn(invariances.apply(shift, moving), fixed);
        return new Fit(shift, fit.turn, fit.distance);
    }

    private Fit fitTurn(double[] moving, double[] fixed) {
        List<ComponentMap> generators = invariances.generators();
        GridMap still = GridMap.shift(new int[grid.rank()]);
        Fit best = new Fit(still, ComponentMap.identity(components), Vectors.distance(moving, fixed));
        var random = new SplittableRandom(0);
        for (int i = 0; i < FIRST_TURNS && !generators.isEmpty(); i++) {
            double[] angles = i == 0
                    ? new double[generators.size()]
                    : random.doubles(generators.size(), -Math.PI, Math.PI).toArray();
            ComponentMap turn =
                    bestTurn(moving, fixed, ComponentMap.sum(angles, generators).exponential());
            best = better(best, new Fit(still, turn, Vectors.distance(turn.apply(moving), fixed)));
        }
        return best;
    }

    private static Fit better(Fit first, Fit second) {
        return second.distance < (1 - STILL) * first.distance ? second : first;
    }

    /** Minimises |R a − b| over the group by Gauss-Newton steps, which need only the fields' moments. */
    private ComponentMap bestTurn(double[] a, double[] b, ComponentMap first) {
        List<ComponentMap> generators = invariances.generators();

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
        int[] shape = IntStream.concat(IntStream.of(a.length / region.nodes()), Arrays.stream(grid.shape()))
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
