package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.Energy;
import dev.saddler.ModeTest;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Poscar;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.external.Xtb;
import dev.saddler.atoms.internal.external.Journaled;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.record.Scene;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** One frame with its calculator. */
final class AtomicInstance implements ProblemInstance {
    private final Structure frame;
    private final AtomicSystem system;
    private final Optional<Double> fmax;

    private final boolean poscar;
    private final boolean electronic;

    private final Optional<double[]> direction;
    private final ModeTest modeTest;

    AtomicInstance(
            AtomicStart start,
            Potential potential,
            Optional<Potential> helper,
            Consumer<String> notes,
            UnaryOperator<Energy> journal,
            Optional<Double> fmax,
            boolean poscar) {
        this.poscar = poscar;
        frame = start.frame();
        electronic = start.electronic();
        // A wrong column of masses is refused now, and not after the calls that lead up to their use.
        frame.masses();
        this.fmax = fmax;
        Potential journaled = structure -> Journaled.through(potential.bind(structure), journal);
        system = helper.map(cheap -> AtomicSystem.of(frame, journaled, start.holds(), cheap, notes))
                .orElseGet(() -> AtomicSystem.of(frame, journaled, start.holds()));
        direction = start.reaction().direction(system);
        modeTest = start.reaction().modeTest(system);
    }

    @Override
    public Problem problem() {
        return system.problem();
    }

    @Override
    public double[] start() {
        return system.start();
    }

    @Override
    public Optional<String> name() {
        return frame.name();
    }

    @Override
    public Options adjust(Options options) {
        Options directed =
                direction.map(options.withModeTest(modeTest)::withDirection).orElse(options);
        return fmax.map(system::largestForce).map(directed::withTolerance).orElse(directed);
    }

    @Override
    public PointRecord describe(PointRecord record, double[] point) {
        // A saddle of escapes has its number of copies under that name, and its minimum has the spin.
        return electronic && record.find(Member.PRODUCT).isEmpty()
                ? record.with(Member.CHARGE, frame.charge().orElse(0))
                        .with(Member.MULTIPLICITY, Xtb.multiplicity(frame))
                : record;
    }

    @Override
    public double[] expand(double[] point) {
        return system.structureAt(point).positions();
    }

    @Override
    public double[] expandDirection(double[] direction) {
        return system.expand(direction);
    }

    @Override
    public Optional<AtomicSystem> atoms() {
        return Optional.of(system);
    }

    @Override
    public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles) {
        if (!viewerFiles && !poscar && 3 * frame.size() <= LARGEST_POINT) {
            return Map.of();
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        BiConsumer<String, String> add =
                (extension, text) -> files.put(extension, text.getBytes(StandardCharsets.UTF_8));
        Structure structure = AtomicFiles.moved(frame, expand(point));
        if (3 * frame.size() > LARGEST_POINT) {
            add.accept(".extxyz", Xyz.format(structure));
        }
        if (poscar) {
            add.accept(".POSCAR", Poscar.format(structure));
        }
        if (viewerFiles && mode.isPresent()) {
            add.accept(
                    ".mode.extxyz",
                    AtomicFiles.animation(
                            structure, system.expand(mode.get()), problem().lengthScale()));
        }
        return files;
    }

    @Override
    public double largestForce(double[] gradient) {
        boolean[] free = frame.free();
        double largest = 0;
        for (int at = 0; at < free.length; at += 3) {
            double square = 0;
            for (int c = at; c < at + 3; c++) {
                square += free[c] ? gradient[c] * gradient[c] : 0;
            }
            largest = Math.max(largest, square);
        }
        return Math.sqrt(largest);
    }

    @Override
    public Optional<String> formatCall(String name, long number, double[] x, double energy, double[] gradient) {
        return Double.isFinite(energy)
                ? Optional.of(AtomicFiles.answer(AtomicFiles.moved(frame, x).withName(name), number, energy, gradient))
                : Optional.empty();
    }

    @Override
    public Scene scene() {
        return new Scene.OfAtoms(frame);
    }

    @Override
    public void close() {
        system.close();
    }
}
