package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.HeapLimits;
import dev.saddler.atoms.internal.LineParser;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The base of the readers of structure files. */
public abstract class FrameReader extends LineParser {
    /** The Bohr radius in Å (CODATA 2018). */
    static final double BOHR = 0.529177210903;

    FrameReader(String text, String source) {
        super(text, source);
    }

    /** Every frame. An error names the source and the line. */
    public final List<Frame> frames() {
        List<Frame> frames = new ArrayList<>();
        try {
            read(frame -> {
                HeapLimits.requireFrames(frames.size() + 1L);
                frames.add(frame);
            });
        } catch (InvalidInputException fault) {
            throw located(fault);
        }
        if (frames.isEmpty()) {
            throw new InvalidInputException(source + " is empty; give a file with at least one structure");
        }
        return List.copyOf(frames);
    }

    abstract void read(Consumer<Frame> frames);

    /** The cell with the lengths a, b, c and the angles α, β, γ in degrees: a lies along x, and b in the xy plane. */
    static Cell cellOf(double[] lengths, double[] angles) {
        double[] cosines = Arrays.stream(angles)
                .map(angle -> angle == 90 ? 0 : Math.cos(Math.toRadians(angle)))
                .toArray();
        double sine = Math.sqrt(1 - cosines[2] * cosines[2]);
        double y = (cosines[0] - cosines[1] * cosines[2]) / sine;
        double[] vectors = {1, 0, 0, cosines[2], sine, 0, cosines[1], y, Math.sqrt(1 - cosines[1] * cosines[1] - y * y)
        };
        Arrays.setAll(vectors, i -> vectors[i] * lengths[i / 3]);
        return Cell.of(vectors, new boolean[] {true, true, true});
    }

    /** The structure, periodic along up to three vectors in this unit. Each has its first components only, or all three. */
    static Structure periodic(Structure structure, List<double[]> vectors, double unit) {
        if (vectors.size() > 3) {
            throw new InvalidInputException("there are " + vectors.size() + " cell vectors; give at most three");
        }
        double[] all = new double[9];
        boolean[] periodic = new boolean[3];
        for (int axis = 0; axis < vectors.size(); axis++) {
            System.arraycopy(vectors.get(axis), 0, all, 3 * axis, Math.min(3, vectors.get(axis).length));
            periodic[axis] = true;
        }
        return vectors.isEmpty() ? structure : structure.withCell(Cell.of(Vectors.scale(all, unit), periodic));
    }
}
