package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.Energy;
import dev.saddler.Engine;
import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import dev.saddler.Options;
import dev.saddler.atoms.Congruence;
import dev.saddler.atoms.FreeCell;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Reaction;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.StructureFiles;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.internal.external.Journaled;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.io.StructureFormat;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.PointLabel;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The frames of a structure file under one potential. */
public final class AtomicProblemSet implements ProblemSet {
    /** In eV/Å: tight enough for chemistry, and above the noise of an ordinary SCF. */
    private static final double EXTERNAL_FMAX = 0.01;

    /** Files give frozen positions and cells to a few digits, so equal structures may differ by this. */
    private static final double ROUNDING = 1e-3;

    private final List<AtomicStart> frames;
    private final Settings settings;
    private final List<PathEnd> ends;
    private final String source;
    private final ChosenPotential potential;
    private final Optional<Potential> helper;
    private final Optional<Double> fmax;
    private final boolean poscar;
    private final Optional<LinearMap> hessian;
    /** What was to be said while the input was read, before anyone listened. */
    private final List<String> earlyNotes = new ArrayList<>();

    private volatile Consumer<String> notes = earlyNotes::add;

    public AtomicProblemSet(Settings settings) {
        this.settings = settings;
        potential = PotentialKind.read(settings, note -> notes.accept(note));
        helper = PotentialKind.readHelper(settings, note -> notes.accept(note));
        String name = settings.text(Key.ATOMS).orElseThrow();
        source = settings.path(Key.ATOMS, name).toString();
        String text = read(settings, Key.ATOMS, name);
        poscar = StructureFormat.of(text).equals(Optional.of(StructureFormat.POSCAR));
        List<Structure> given = StructureFiles.parse(text, source);
        if (potential.electronic()) {
            ElectronicStates.readBeside(settings.path(Key.ATOMS, name), given, settings, notes);
        }
        frames = given.stream()
                .map(frame -> AtomicStart.of(frame, settings, potential.electronic()))
                .toList();
        ElectronicStates.describe(frames.stream().map(AtomicStart::frame).toList(), potential)
                .ifPresent(notes);
        hessian = StartHessian.read(settings, frames);
        ends = settings.text(Key.END).map(file -> ends(settings, file)).orElse(List.of());
        fmax = settings.positive(Key.FMAX)
                .or(() -> external() && !settings.has(Key.TOL) ? Optional.of(EXTERNAL_FMAX) : Optional.empty());
        notes = note -> {};
    }

    /** The text of a structure file. What ASE has converted is kept so in the run folder, which then resumes without it. */
    private static String read(Settings settings, Key key, String name) {
        Settings.Input input = settings.readText(key, name);
        String text = input.text();
        return AseConversion.needed(name, text)
                ? settings.convert(
                                key,
                                AseConversion.convert(settings.path(key, name).toString(), input.bytes(), text),
                                ".extxyz")
                        .text()
                : text;
    }

    private static List<PathEnd> ends(Settings settings, String file) {
        String source = settings.path(Key.END, file).toString();
        Optional<EndFrame.Match> match = settings.choice(Key.MATCH, EndFrame.Match.values());
        List<Structure> frames = StructureFiles.parse(read(settings, Key.END, file), source);
        return IntStream.range(0, frames.size())
                .<PathEnd>mapToObj(i ->
                        new EndFrame(frames.get(i), framePlace(source, i, frames.size()), match, settings.has(Key.FIX)))
                .toList();
    }

    private static String framePlace(String file, int frame, int frames) {
        return frames > 1 ? file + ", frame " + (frame + 1) : file;
    }

    @Override
    public List<PathEnd> ends() {
        return ends;
    }

    @Override
    public boolean same(int start, double[] point, int otherStart, double[] other, double tolerance) {
        return Congruence.same(
                frames.get(start).frame().withPositions(point),
                frames.get(otherStart).frame().withPositions(other),
                tolerance + ROUNDING);
    }

    @Override
    public Options adjust(Options options) {
        for (Key key : List.of(Key.FORM, Key.BREAK)) {
            if (settings.has(key) && (options.index() == 0 || options.engine() == Engine.PAPER)) {
                throw settings.fault(
                        key,
                        "this option has no effect "
                                + (options.index() == 0 ? "on a minimisation" : "on the paper engine")
                                + "; leave it out");
            }
        }
        if (hessian.isEmpty()) {
            return options;
        }
        if (options.engine() != Engine.AUTO && options.engine() != Engine.SECANT) {
            throw settings.fault(
                    Key.HESSIAN, "this option has an effect only on the secant engine; leave out one of the two");
        }
        Structure frame = frames.get(0).frame();
        return options.withEngine(Engine.SECANT)
                .withFirstHessian(new FreeCoordinates(frame).gather(frame.positions()), hessian.get());
    }

    @Override
    public String description() {
        return "atoms under " + potential.name();
    }

    @Override
    public int starts() {
        return frames.size();
    }

    @Override
    public boolean external() {
        return potential.external();
    }

    @Override
    public ProblemInstance open(int start, UnaryOperator<Energy> journal) {
        return open(start, frames.get(start), journal);
    }

    @Override
    public ProblemInstance openReactant(int start, UnaryOperator<Energy> journal) {
        return open(start, external() ? frames.get(start).separated() : frames.get(start), journal);
    }

    private ProblemInstance open(int start, AtomicStart frame, UnaryOperator<Energy> journal) {
        return InputFiles.at(
                framePlace(source, start, frames.size()),
                () -> new AtomicInstance(
                        frame, potential.potential(), helper, note -> notes.accept(note), journal, fmax, poscar));
    }

    /** As {@link #open}, with one more coordinate held, and from other positions if there are any. */
    public ProblemInstance openHeld(
            int start, Optional<double[]> positions, String coordinate, double value, UnaryOperator<Energy> journal) {
        AtomicStart given = frames.get(start);
        AtomicStart held = given.holding(coordinate, value, positions.orElseGet(given.frame()::positions));
        return new AtomicInstance(
                held, potential.potential(), helper, note -> notes.accept(note), journal, fmax, poscar);
    }

    Structure frame(int start) {
        return frames.get(start).frame();
    }

    /** As {@link #open}, in a free cell under a pressure. */
    ProblemInstance openInFreeCell(int start, double pressure, UnaryOperator<Energy> journal) {
        if (helper.isPresent()) {
            Key given = settings.has(Key.HELPER) ? Key.HELPER : Key.HELPER_COMMAND;
            throw settings.fault(given, "a free cell takes no helper; leave it out");
        }
        Potential journaled =
                structure -> Journaled.through(potential.potential().bind(structure), journal);
        return InputFiles.at(
                framePlace(source, start, frames.size()),
                () -> new FreeCellInstance(frame(start), FreeCell.of(frame(start), journaled, pressure), fmax, poscar));
    }

    /** Other atoms under this potential, such as a part of a start. */
    public ProblemInstance openPart(Structure part, UnaryOperator<Energy> journal) {
        var start = new AtomicStart(part, List.of(), Reaction.NONE, false);
        return new AtomicInstance(start, potential.potential(), Optional.empty(), notes, journal, fmax, false);
    }

    /** The free atoms of a start among ranges such as {@code 1-4,12}, counted from 0. */
    public int[] freeAtoms(int start, String ranges) {
        Structure frame = frames.get(start).frame();
        boolean[] before = frame.free();
        boolean[] after = AtomicStart.freeze(frame, ranges).free();
        int[] atoms = IntStream.range(0, before.length)
                .filter(i -> before[i] != after[i])
                .map(i -> i / 3)
                .distinct()
                .toArray();
        if (atoms.length == 0) {
            throw new InvalidInputException("none of these atoms is free; name one that can move");
        }
        return atoms;
    }

    @Override
    public Optional<String> pointsFile() {
        return Optional.of("points.extxyz");
    }

    @Override
    public String formatPoint(int start, PointLabel label, double[] point) {
        Structure frame = AtomicFiles.moved(frame(start), point, label.cell());
        Map<String, String> info = new LinkedHashMap<>(frame.info());
        if (Double.isFinite(label.energy())) {
            info.put("energy", Double.toString(label.energy()));
        }
        label.status().ifPresent(status -> info.put("status", status));
        label.index().ifPresent(index -> info.put("index", Integer.toString(index)));
        return Xyz.format(frame.withName(label.name()).withInfo(info));
    }

    @Override
    public void reportTo(Consumer<String> notes) {
        earlyNotes.forEach(notes);
        earlyNotes.clear();
        this.notes = notes;
    }

    @Override
    public void close() {
        potential.potential().close();
        helper.ifPresent(Potential::close);
    }
}
