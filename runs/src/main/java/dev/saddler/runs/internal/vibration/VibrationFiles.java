package dev.saddler.runs.internal.vibration;

import dev.saddler.atoms.Vibrations;
import dev.saddler.fields.Npy;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The files of a point at which all frequencies were computed. */
public final class VibrationFiles {
    /** Up to this many free coordinates, which make 8 MB of each file. */
    private static final int LARGEST = 1000;

    private VibrationFiles() {}

    /** Whether a task with so many free coordinates gets these files. */
    public static boolean wanted(OutcomeBuilder out, int coordinates) {
        return out.hasViewerFiles() && coordinates <= LARGEST;
    }

    /** The Hessian and the modes, by their extensions. None if there is no vibration. */
    public static Map<String, byte[]> of(Vibrations vibrations) {
        if (vibrations.frequencies().length == 0) {
            return Map.of();
        }
        double[][] hessian = vibrations.hessian();
        double[] flat = Arrays.stream(hessian).flatMapToDouble(Arrays::stream).toArray();
        return new TreeMap<>(Map.of(
                ".hessian.npy", Npy.format(flat, hessian.length, hessian.length),
                ".molden", vibrations.molden().getBytes(StandardCharsets.UTF_8)));
    }
}
