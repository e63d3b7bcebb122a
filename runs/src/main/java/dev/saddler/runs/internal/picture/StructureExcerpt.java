package dev.saddler.runs.internal.picture;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonValue;
import dev.saddler.runs.internal.record.Scene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The part of a structure that is drawn when the whole is too large for a record: the atoms around the one that moves most. */
public final class StructureExcerpt {
    /** A browser still rotates this many atoms smoothly. */
    public static final int ATOMS = 1000;

    private StructureExcerpt() {}

    /**
     * Reads the files whose paths begin with {@code stem}, and gives {@code species}, {@code frozen} and {@code point} of the excerpt as a
     * scene and a record have them, and {@code mode} if the folder keeps one.
     *
     * @throws InvalidInputException if the files are missing or damaged
     */
    public static JsonValue of(Path stem) {
        Structure whole = frames(Path.of(stem + ".extxyz")).get(0);
        double[] positions = whole.positions();
        Path animation = Path.of(stem + ".mode.extxyz");
        // The second frame of the animation is the point, moved a little along the mode.
        double[] mode = Files.exists(animation)
                ? Vectors.sum(frames(animation).get(1).positions(), -1, positions)
                : new double[positions.length];
        double[] centre = centre(positions, mode);
        int[] atoms = IntStream.range(0, whole.size())
                .boxed()
                .sorted(Comparator.comparingDouble(atom -> Vectors.norm(Vectors.sum(of(positions, atom), -1, centre))))
                .limit(ATOMS)
                .mapToInt(atom -> atom)
                .sorted()
                .toArray();
        boolean[] free = whole.free();
        List<Object> species = new ArrayList<>();
        List<Object> frozen = new ArrayList<>();
        for (int atom : atoms) {
            species.addAll(List.of(whole.symbol(atom), 1));
            frozen.addAll(List.of(Scene.OfAtoms.frozenLabel(free, atom), 1));
        }
        return new JsonBuilder()
                .put("species", species)
                .put("frozen", frozen)
                .put("serials", Arrays.stream(atoms).map(atom -> atom + 1).toArray())
                .put("point", Json.floats(of(positions, atoms)))
                .put("mode", Vectors.norm(mode) > 0 ? Json.floats(of(mode, atoms)) : Optional.empty());
    }

    private static List<Structure> frames(Path file) {
        return Xyz.parse(Text.decode(InputFiles.read(file)), file.toString());
    }

    /** Where the atom that moves most is; without a mode, the middle of all. */
    private static double[] centre(double[] positions, double[] mode) {
        int count = positions.length / 3;
        if (Vectors.norm(mode) == 0) {
            return IntStream.range(0, 3)
                    .mapToDouble(axis -> IntStream.range(0, count)
                                    .mapToDouble(atom -> positions[3 * atom + axis])
                                    .sum()
                            / count)
                    .toArray();
        }
        return of(
                positions,
                IntStream.range(0, count)
                        .boxed()
                        .max(Comparator.comparingDouble(atom -> Vectors.norm(of(mode, atom))))
                        .orElseThrow());
    }

    private static double[] of(double[] vectors, int... atoms) {
        return Arrays.stream(atoms)
                .flatMap(atom -> IntStream.range(3 * atom, 3 * atom + 3))
                .mapToDouble(i -> vectors[i])
                .toArray();
    }
}
