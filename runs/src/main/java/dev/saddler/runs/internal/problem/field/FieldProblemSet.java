package dev.saddler.runs.internal.problem.field;

import dev.saddler.Energy;
import dev.saddler.Engine;
import dev.saddler.fields.Density;
import dev.saddler.fields.DensityField;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.fields.GridArray;
import dev.saddler.fields.PhaseField;
import dev.saddler.fields.Scheme;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;

/** A free energy on a grid, with a start from formulas or an array. */
public final class FieldProblemSet implements ProblemSet {
    /** The heap that the program takes without its arrays. */
    private static final long BASE_HEAP = 24L << 20;

    /** Two arrays have one mass if their means differ by less than this, which allows for single precision. */
    private static final double SAME_MASS = 1e-5;

    /** The secant engine stores dozens of steps and gradients, and a basis of their span. */
    private static final int SECANT_GROWTH = 4;

    private final String description;
    private final GridField field;
    private final long heapForOne;
    private final Optional<double[]> start;
    private final Optional<double[]> end;
    private final List<String> notices = new ArrayList<>();

    public FieldProblemSet(Settings settings) {
        description = settings.has(Key.DENSITY)
                ? "a density"
                : "the " + Settings.label(FreeEnergies.kind(settings)) + " field";
        var formulas = new FieldFormulas(settings);
        Optional<GridArray> startArray = FieldValues.array(settings, Key.START);
        Grid grid = FieldGrids.read(
                settings, startArray, Densities.components(settings).size());
        if (Densities.needed(settings, grid, formulas)) {
            Density density = Densities.read(settings, grid, formulas);
            heapForOne = requireHeap(settings, grid, index -> DensityField.heapNeeded(grid, density, index));
            field = GridField.Typed.of(DensityField.of(grid, density));
        } else {
            FreeEnergy energy = FreeEnergies.of(settings, formulas.read(Key.BULK, List.of("phi")));
            heapForOne = requireHeap(settings, grid, index -> PhaseField.heapNeeded(grid, index));
            Scheme scheme = settings.choice(Key.SCHEME, Scheme.values()).orElse(Scheme.FD);
            field = new GridField.BuiltIn(settings.at(Key.BOUNDARY, () -> PhaseField.of(grid, energy, scheme)));
            FieldGrids.tooCoarse(grid, energy.width()).ifPresent(notices::add);
        }
        Optional<GridArray> endArray = FieldValues.array(settings, Key.END);
        start = point(settings, Key.START, startArray, formulas);
        end = point(settings, Key.END, endArray, formulas);
        endArray.ifPresent(given -> requireMasses(settings, startArray, given));
        formulas.requireAllParametersUsed();
    }

    private Optional<double[]> point(Settings settings, Key key, Optional<GridArray> array, FieldFormulas formulas) {
        return FieldValues.read(settings, key, array, formulas, field.scene())
                .map(values -> settings.at(key, () -> field.point(values)));
    }

    /** A formula is shifted to the mass. An array is taken as an exact state, so one of another mass is an error. */
    private void requireMasses(Settings settings, Optional<GridArray> startArray, GridArray endArray) {
        List<String> components = field.scene().components();
        // Within an edge, the mean of an array from another grid is known only roughly.
        for (int c = 0; c < components.size() && field.scene().outside().isEmpty(); c++) {
            double mass = field.mass(components.get(c)).orElse(Double.NaN);
            double ofStart = startArray.isPresent() ? mean(startArray.get(), c) : mass;
            double ofEnd = mean(endArray, c);
            if (Math.abs(ofEnd - ofStart) > SAME_MASS && Math.abs(ofEnd - mass) > SAME_MASS) {
                throw settings.fault(
                        Key.END,
                        String.format(
                                Locale.ROOT,
                                "the end has the mass %.6g and the start has %.6g, and no path changes it; give two states with one mean",
                                ofEnd,
                                mass));
            }
        }
    }

    private double mean(GridArray array, int component) {
        double[] values = array.values();
        int points = values.length / field.scene().components().size();
        return Arrays.stream(values, component * points, (component + 1) * points)
                .average()
                .orElseThrow();
    }

    @Override
    public List<PathEnd> ends() {
        return end.stream().<PathEnd>map(point -> instance -> point.clone()).toList();
    }

    @Override
    public boolean same(int number, double[] point, int otherNumber, double[] other, double tolerance) {
        return field.problem().symmetry().same(field.point(point), field.point(other), tolerance);
    }

    /** A parameter may move the domain's edge, or change the unit of a component. */
    @Override
    public boolean sharesCoordinates(ProblemSet other) {
        return other instanceof FieldProblemSet those && Arrays.equals(unitArrays(), those.unitArrays());
    }

    private double[] unitArrays() {
        double[] ones = new double[start.map(point -> point.length).orElse(0)];
        Arrays.fill(ones, 1);
        return start.isPresent() ? field.arrays(ones) : ones;
    }

    /** Returns the bytes that one search needs, if the heap has them. */
    private static long requireHeap(Settings settings, Grid grid, IntToLongFunction forIndex) {
        int index = Math.max(
                settings.whole(Key.INDEX, 0).orElse(1),
                settings.has(Key.MAX_INDEX) ? settings.whole(Key.MAX_INDEX, 0).orElse(1) : 1);
        boolean secant = settings.choice(Key.ENGINE, Engine.values()).equals(Optional.of(Engine.SECANT));
        long needed = forIndex.applyAsLong(index) * (secant ? SECANT_GROWTH : 1);
        long heap = Runtime.getRuntime().maxMemory();
        if (BASE_HEAP + needed > heap) {
            // The garbage collector reserves a part of -Xmx.
            long gibibytes = (long) Math.ceil(1.1 * (BASE_HEAP + needed) / (1 << 30));
            throw settings.fault(
                    Key.GRID,
                    "a search on the grid " + grid + " needs about " + ((BASE_HEAP + needed) >> 20)
                            + " MiB of heap, and there are " + (heap >> 20) + " MiB; raise it with SADDLER_OPTS=-Xmx"
                            + gibibytes + "g, or use a coarser grid");
        }
        return needed;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public int starts() {
        return start.isPresent() ? 1 : 0;
    }

    @Override
    public ProblemInstance open(int number, UnaryOperator<Energy> journal) {
        return new FieldInstance(field, start.orElseThrow());
    }

    @Override
    public boolean external() {
        return false;
    }

    @Override
    public int defaultThreads() {
        long capacity = (Runtime.getRuntime().maxMemory() - BASE_HEAP) / heapForOne;
        return (int) Math.min(ProblemSet.super.defaultThreads(), capacity);
    }

    @Override
    public List<String> notices() {
        return notices;
    }

    @Override
    public long symmetryCalls() {
        return field.symmetryCalls();
    }
}
