package dev.saddler.runs.internal.problem.vector;

import dev.saddler.Energy;
import dev.saddler.Helper;
import dev.saddler.Problem;
import dev.saddler.Symmetry;
import dev.saddler.atoms.external.Program;
import dev.saddler.fields.Npy;
import dev.saddler.formula.Formula;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Csv;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.ProgramOptions;
import dev.saddler.runs.internal.record.Scene;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An energy of plain numbers: a formula, or a program that is given coordinates. */
public final class VectorProblemSet implements ProblemSet {
    private final Optional<Formula> formula;
    private final Optional<Problem> compiled;
    private final Optional<Program> program;
    private final Optional<Program> helper;
    private volatile Consumer<String> notes = note -> {};
    private final List<double[]> starts;
    private final List<PathEnd> ends;
    private final Optional<Symmetry> periodic;

    private VectorProblemSet(Optional<FormulaSystem> system, Optional<Program> program, Settings settings) {
        formula = system.map(FormulaSystem::energy);
        compiled = system.map(FormulaSystem::problem);
        List<String> variables = formula.map(Formula::variables).orElse(List.of());

        this.program = program;
        helper = program.filter(costly -> settings.has(Key.HELPER_COMMAND))
                .map(costly -> ProgramOptions.program(settings, Key.HELPER_COMMAND));
        starts = projected(settings, Key.START, variables);
        ends = projected(settings, Key.END, variables).stream()
                .<PathEnd>map(point -> start -> point)
                .toList();
        periodic = formula.flatMap(energy -> {
            Map<String, Double> parameters =
                    settings.get(Key.SET, Lists::parameters).orElse(Map.of());
            double[] near = starts.isEmpty() ? new double[energy.dimension()] : starts.get(0);
            return settings.get(Key.PERIODIC, text -> Symmetry.periodic(Periods.parse(text, energy, parameters, near)));
        });
    }

    public static VectorProblemSet ofCommand(Settings settings) {
        return new VectorProblemSet(
                Optional.empty(), Optional.of(ProgramOptions.program(settings, Key.COMMAND)), settings);
    }

    public static VectorProblemSet ofFormula(Settings settings) {
        FormulaSystem system = FormulaSystem.read(settings);
        if (system.energy().dimension() == 0) {
            throw settings.fault(
                    Key.FORMULA, "the formula is a constant; write one with a variable, such as (x^2-1)^2");
        }
        return new VectorProblemSet(Optional.of(system), Optional.empty(), settings);
    }

    /** The points of an option, moved onto the constraints. */
    private List<double[]> projected(Settings settings, Key key, List<String> variables) {
        List<double[]> points = points(settings, key, variables);
        compiled.flatMap(Problem::constraints).ifPresent(surface -> {
            for (int i = 0; i < points.size(); i++) {
                surface.restore(points.get(i));
                if (!Vectors.finite(points.get(i))) {
                    throw settings.fault(
                            key,
                            "no point that meets the constraints was found from "
                                    + (points.size() > 1 ? "point " + (i + 1) : "here")
                                    + "; check that they can all be 0, and begin nearer to where they are");
                }
            }
        });
        return points;
    }

    /** The points of an option: numbers, with semicolons between points, or the name of a CSV file. */
    private static List<double[]> points(Settings settings, Key key, List<String> variables) {
        String text = settings.text(key).orElse(null);
        if (text == null) {
            return List.of();
        }
        boolean numbers = Text.clean(text).matches("[-+0-9.,;eEdD\\s\\[\\]()\u2013]*")
                || (text.contains(",") && !Files.exists(settings.path(key, text)));
        if (!numbers) {
            return Csv.read(
                    settings.readText(key, text).text(),
                    settings.path(key, text).toString(),
                    variables);
        }
        List<double[]> points = settings.at(
                key, () -> Arrays.stream(text.split(";")).map(Lists::numbers).toList());
        for (double[] point : points) {
            int wanted = variables.isEmpty() ? Math.max(1, points.get(0).length) : variables.size();
            if (point.length != wanted) {
                String names = variables.isEmpty() || wanted > 6 ? "" : " (" + String.join(", ", variables) + ")";
                throw settings.fault(
                        key,
                        "the " + key.label() + " has " + point.length + (point.length == 1 ? " number" : " numbers")
                                + ", but there are " + wanted + " variables" + names
                                + "; give one number for each, with commas between them");
            }
        }
        return points;
    }

    @Override
    public List<PathEnd> ends() {
        return ends;
    }

    /** Whether the energy can have this many coordinates. */
    public boolean fits(int dimension) {
        return formula.map(known -> known.dimension() == dimension).orElse(true);
    }

    @Override
    public String description() {
        return external() ? "a command" : "a formula";
    }

    @Override
    public int starts() {
        return starts.size();
    }

    @Override
    public boolean same(int start, double[] point, int otherStart, double[] other, double tolerance) {
        return periodic.map(symmetry -> symmetry.same(point, other, tolerance))
                .orElseGet(() -> ProblemSet.super.same(start, point, otherStart, other, tolerance));
    }

    @Override
    public boolean external() {
        return program.isPresent();
    }

    @Override
    public void close() {
        program.ifPresent(Program::close);
        helper.ifPresent(Program::close);
    }

    @Override
    public void reportTo(Consumer<String> notes) {
        this.notes = notes;
    }

    @Override
    public ProblemInstance open(int start, UnaryOperator<Energy> journal) {
        return openAt(starts.get(start), journal);
    }

    /** As {@link #open}, for a start of the caller's choice. */
    public ProblemInstance openAt(double[] start, UnaryOperator<Energy> journal) {
        Problem alone = compiled.orElseGet(() -> program.orElseThrow().problem(journal));
        Problem problem = helper.map(cheap ->
                        alone.withHelper(Helper.of(cheap.problem().energy()).withListener(notes)))
                .orElse(alone);
        return new VectorInstance(
                periodic.map(problem::withSymmetry).orElse(problem),
                start,
                new Scene.OfVector(external() ? "command" : "formula"));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record VectorInstance(Problem problem, double[] start, Scene scene) implements ProblemInstance {
        @Override
        public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles) {
            return point.length > LARGEST_POINT ? Map.of(".npy", Npy.format(point, point.length)) : Map.of();
        }
    }
}
