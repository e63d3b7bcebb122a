package dev.saddler.runs.internal.problem.field;

import dev.saddler.Energy;
import dev.saddler.Engine;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.fields.GridArray;
import dev.saddler.fields.Npy;
import dev.saddler.fields.PhaseField;
import dev.saddler.fields.Scheme;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.InputFiles;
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
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A free energy on a grid, with a start from a formula or an array. */
public final class FieldProblemSet implements ProblemSet {
    /** The heap that the program takes without its arrays. */
    private static final long BASE_HEAP = 24L << 20;
    /** A file's numbers may take one byte each, and are held as doubles a few times over. */
    private static final int ARRAY_GROWTH = 32;

    /** Two arrays have one mass if their means differ by less than this, which allows for single precision. */
    private static final double SAME_MASS = 1e-5;

    /** The secant engine stores dozens of steps and gradients, and a basis of their span. */
    private static final int SECANT_GROWTH = 4;

    private final FreeEnergies.Kind kind;
    private final Optional<GridArray> end;
    private final PhaseField field;
    private final long heapForOne;
    private final Optional<GridArray> start;
    private final List<String> notices = new ArrayList<>();

    public FieldProblemSet(Settings settings) {
        kind = settings.choice(Key.FIELD, FreeEnergies.Kind.values()).orElseThrow();
        var formulas = new FieldFormulas(settings);
        FreeEnergy energy = FreeEnergies.of(kind, settings, formulas);
        Optional<GridArray> array = array(settings, Key.START);
        Grid grid = grid(settings, array);
        heapForOne = requireHeap(settings, grid);
        Scheme scheme = settings.choice(Key.SCHEME, Scheme.values()).orElse(Scheme.FD);
        field = settings.at(Key.BOUNDARY, () -> PhaseField.of(grid, energy, scheme));
        start = values(settings, Key.START, array, formulas);
        Optional<GridArray> endArray = array(settings, Key.END);
        end = values(settings, Key.END, endArray, formulas);
        energy.mass().ifPresent(mass -> endArray.ifPresent(given -> requireMass(settings, mass, array, mean(given))));
        formulas.requireAllParametersUsed();
        warnIfCoarse(grid, energy.width());
    }
    /** A formula is shifted to the mass. An array is taken as an exact state, so one of another mass is an error. */
    private static void requireMass(Settings settings, double mass, Optional<GridArray> start, double ofEnd) {
        double ofStart = start.map(FieldProblemSet::mean).orElse(mass);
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

    private static double mean(GridArray array) {
        return Arrays.stream(array.values()).average().orElseThrow();
    }

    @Override
    public List<PathEnd> ends() {
        return end.stream()
                .<PathEnd>map(values -> instance -> new FieldInstance(field, values).start())
                .toList();
    }

    @Override
    public boolean same(int number, double[] point, int otherNumber, double[] other, double tolerance) {
        return field.problem().symmetry().same(point, other, tolerance);
    }

    /** The array of an option that names a file, recognised by an extension that no formula can end in. */
    private static Optional<GridArray> array(Settings settings, Key key) {
        return settings.text(key)
                .filter(text -> text.matches("(?s).*\\.[A-Za-z]{2}\\w*"))
                .map(name -> {
                    byte[] bytes = settings.read(key, name, ARRAY_GROWTH).bytes();
                    String file = settings.path(key, name).toString();
                    return settings.at(key, () -> InputFiles.at(file, () -> Npy.parse(bytes)));
                });
    }

    private static Grid grid(Settings settings, Optional<GridArray> array) {
        Boundary boundary = settings.choice(Key.BOUNDARY, Boundary.values()).orElse(Boundary.PERIODIC);
        Grid unit = settings.get(
                        Key.GRID,
                        text -> Grid.of(
                                boundary,
                                factors(text).mapToInt(Numbers::parseInt).toArray()))
                .or(() -> array.map(given -> settings.at(Key.START, () -> Grid.of(boundary, given.shape()))))
                .orElseThrow(() -> Settings.missing(Key.GRID, "a field needs a grid, such as 100, 64x64 or 32x32x32"));
        return settings.get(
                        Key.SIZE,
                        text -> unit.withSize(
                                factors(text).mapToDouble(Numbers::parse).toArray()))
                .orElse(unit);
    }

    private static Stream<String> factors(String text) {
        return Arrays.stream(text.split("[xX×]", -1));
    }
    /** Returns the bytes that one search needs, if the heap has them. */
    private static long requireHeap(Settings settings, Grid grid) {
        int index = Math.max(
                settings.whole(Key.INDEX, 0).orElse(1),
                settings.has(Key.MAX_INDEX) ? settings.whole(Key.MAX_INDEX, 0).orElse(1) : 1);
        boolean secant = settings.choice(Key.ENGINE, Engine.values()).equals(Optional.of(Engine.SECANT));
        long needed = PhaseField.heapNeeded(grid, index) * (secant ? SECANT_GROWTH : 1);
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

    private Optional<GridArray> values(Settings settings, Key key, Optional<GridArray> array, FieldFormulas formulas) {
        Grid grid = field.grid();
        Optional<double[]> values = array.map(given -> settings.at(key, () -> grid.interpolate(given)))
                .or(() -> formulas.read(key, grid.axes())
                        .map(formula -> grid.sample(position -> {
                            double value = formula.value(position);
                            if (!Double.isFinite(value)) {
                                throw settings.fault(
                                        key,
                                        "the formula is " + value + " at " + Arrays.toString(position)
                                                + "; give one that is finite on the whole grid");
                            }
                            return value;
                        })));
        return values.map(flat -> GridArray.of(flat, grid.shape()));
    }
    /** An interface is some four widths thick. With fewer points across it than that, the grid pins it. */
    private void warnIfCoarse(Grid grid, double width) {
        var enough = new StringJoiner("x");
        double widest = 0;
        for (int axis = 0; axis < grid.rank(); axis++) {
            widest = Math.max(widest, grid.spacing(axis));
            enough.add(Long.toString(Math.max(grid.points(axis), (long) Math.ceil(grid.size(axis) / width))));
        }
        if (widest > width * (1 + 1e-9)) {
            notices.add(String.format(
                    Locale.ROOT,
                    "Warning: the grid is too coarse for kappa. Its spacing of %.3g is above kappa = %.3g, so interfaces stick to the grid; use --grid %s or finer.",
                    widest,
                    width,
                    enough));
        }
    }

    @Override
    public String description() {
        return "the " + Settings.label(kind) + " field";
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
}
