package dev.saddler.runs.internal.problem.atoms;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.Energy;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Poscar;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.internal.external.Journaled;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Json;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** One frame with its calculator. */
final class AtomicInstance implements ProblemInstance {
    private final Structure frame;
    private final AtomicSystem system;
    private final Optional<Double> fmax;

    private final boolean poscar;

    private final Optional<double[]> direction;

    AtomicInstance(
            AtomicStart start,
            Potential potential,
            UnaryOperator<Energy> journal,
            Optional<Double> fmax,
            boolean poscar) {
        this.poscar = poscar;
        frame = start.frame();
        // A wrong column of masses is refused now, and not after the calls that lead up to their use.
        frame.masses();
        this.fmax = fmax;
        system = AtomicSystem.of(
                frame, structure -> Journaled.through(potential.bind(structure), journal), start.holds());
        direction = start.reaction().direction(system);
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
        Options aimed = direction.map(options::withDirection).orElse(options);
        return fmax.map(system::largestForce).map(aimed::withTolerance).orElse(aimed);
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
    public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean few) {
        if (!few && !poscar && 3 * frame.size() <= LARGEST_POINT) {
            return Map.of();
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        BiConsumer<String, String> add = (ending, text) -> files.put(ending, text.getBytes(StandardCharsets.UTF_8));
        Structure structure = AtomicFiles.moved(frame, expand(point));
        if (3 * frame.size() > LARGEST_POINT) {
            add.accept(".extxyz", Xyz.format(structure));
        }
        if (poscar) {
            add.accept(".POSCAR", Poscar.format(structure));
        }
        if (few && mode.isPresent()) {
            add.accept(
                    ".mode.extxyz",
                    AtomicFiles.animation(
                            structure, system.expand(mode.get()), problem().lengthScale()));
        }
        return files;
    }

    @Override
    public JsonObject scene() {
        var scene = new JsonObject();
        scene.addProperty("kind", "atoms");
        scene.add("species", runs(frame::symbol));
        boolean[] free = frame.free();
        scene.add("frozen", runs(atom -> free[3 * atom] || free[3 * atom + 1] || free[3 * atom + 2] ? "F" : "T"));
        frame.cell().ifPresent(cell -> {
            var vectors = new JsonArray();
            var periodic = new JsonArray();
            for (int axis = 0; axis < 3; axis++) {
                vectors.add(Json.array(cell.vector(axis)));
                periodic.add(cell.periodic(axis));
            }
            scene.add("cell", vectors);
            scene.add("periodic", periodic);
        });
        return scene;
    }

    /** The atoms' labels as a flat list of pairs: a label, and how many atoms in a row have it. */
    private JsonArray runs(IntFunction<String> label) {
        var runs = new JsonArray();
        for (int atom = 0, first = 0; atom < frame.size(); atom++) {
            if (atom + 1 == frame.size() || !label.apply(atom + 1).equals(label.apply(atom))) {
                runs.add(label.apply(atom));
                runs.add(atom + 1 - first);
                first = atom + 1;
            }
        }
        return runs;
    }

    @Override
    public void close() {
        system.close();
    }
}
