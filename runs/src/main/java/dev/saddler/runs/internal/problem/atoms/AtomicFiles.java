package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** The files in which a point of atoms is kept. */
final class AtomicFiles {
    /** The frames in one period of a mode's animation, which starts at the point and loops. */
    private static final int FRAMES = 20;
    /** From this many atoms on, the animation has four frames. */
    private static final int MANY_ATOMS = 3000;
    /** The largest displacement of an atom, in bond lengths. */
    private static final double AMPLITUDE = 0.2;

    private AtomicFiles() {}

    /** The frame at other positions, without what its file said of the energy and the forces at the old ones. */
    static Structure moved(Structure frame, double[] positions) {
        Map<String, String> info = new LinkedHashMap<>(frame.info());
        info.keySet()
                .removeAll(List.of("energy", "free_energy", "stress", "virial", "dipole", "status", "index", "call"));
        return frame.withPositions(positions)
                .withoutColumn("forces")
                .withoutColumn("energies")
                .withoutColumn("mode")
                .withInfo(info);
    }

    /** A frame of extended XYZ with a calculator's answer, under the names that ASE reads. */
    static String answer(Structure point, long call, double energy, double[] gradient) {
        Map<String, String> info = new LinkedHashMap<>(point.info());
        info.put("call", Long.toString(call));
        info.put("energy", Double.toString(energy));
        return Xyz.format(point.withInfo(info).withVectors("forces", Vectors.scale(gradient.clone(), -1)));
    }

    /** Frames of extended XYZ that oscillate along a mode, which is also their column {@code mode}. */
    static String animation(Structure point, double[] mode, double bondLength) {
        double largest = 0;
        for (int at = 0; at < mode.length; at += 3) {
            largest = Math.max(largest, Vectors.norm(Arrays.copyOfRange(mode, at, at + 3)));
        }
        Structure marked = point.withVectors("mode", mode);
        return swing(
                point.size(),
                bondLength / largest,
                along -> marked.withPositions(Vectors.sum(point.positions(), along, mode)));
    }

    /** One period of frames, each at some multiple of a mode. {@code perBond} is the multiple that moves by a bond length. */
    static String swing(int atoms, double perBond, DoubleFunction<Structure> frameAt) {
        int frames = atoms < MANY_ATOMS ? FRAMES : 4;
        var text = new StringBuilder();
        for (int frame = 0; frame < frames; frame++) {
            text.append(Xyz.format(frameAt.apply(AMPLITUDE * perBond * Math.sin(2 * Math.PI * frame / frames))));
        }
        return text.toString();
    }

    /** As {@link #moved(Structure, double[])}, in another cell if nine numbers are given. */
    static Structure moved(Structure frame, double[] positions, Optional<double[]> cell) {
        Structure moved = moved(frame, positions);
        return cell.map(vectors -> moved.withCell(Cell.of(vectors, new boolean[] {true, true, true})))
                .orElse(moved);
    }
}
