package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Faults;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * LAMMPS centres its box on the origin, and drops the atoms that then lie outside a wall which is not periodic. So it
 * needs a longer vector across a slab than the structure's. A DFT code must not get that, since its cost and its dipole
 * correction depend on the vector, and the protocol does not say which program a client is.
 */
final class LammpsBox {
    private static final Pattern PROGRAM = Pattern.compile("(^|[/\\\\\\s])(lmp|lammps)([_.-][^/\\\\\\s]*)?($|\\s)");

    private LammpsBox() {}

    /** Whether the structure has a cell that is not periodic along all its vectors. */
    static boolean matters(Structure structure) {
        return !walls(structure).isEmpty();
    }

    private static List<Integer> walls(Structure structure) {
        Cell cell = structure.cell().orElse(null);
        return cell == null
                ? List.of()
                : IntStream.range(0, 3)
                        .filter(axis -> !cell.periodic(axis))
                        .boxed()
                        .toList();
    }

    /** Whether a command line starts LAMMPS. */
    static boolean startedBy(String command) {
        return PROGRAM.matcher(command).find();
    }

    /** Whether this user runs LAMMPS on this machine. If another program is the client, the longer vector only costs time. */
    static boolean runsHere() {
        var user = ProcessHandle.current().info().user();
        return ProcessHandle.allProcesses()
                .map(ProcessHandle::info)
                .anyMatch(info -> info.command().filter(LammpsBox::startedBy).isPresent()
                        && info.user().equals(user));
    }

    /** Refuses the answer of a LAMMPS that was not recognised: exactly no force on all the atoms that it would drop. */
    static void requireAllAtoms(Structure structure, IpiCell cell, double[] x, double[] gradient) {
        List<Integer> walls = walls(structure);
        if (walls.isEmpty()) {
            return;
        }
        double[] fractions = cell.fractions(x);
        boolean[] free = structure.free();
        int dropped = 0;
        for (int at = 0; at < x.length; at += 3) {
            int first = at;
            if (walls.stream().anyMatch(axis -> Math.abs(fractions[first + axis]) > 0.5)) {
                if (gradient[at] != 0 || gradient[at + 1] != 0 || gradient[at + 2] != 0) {
                    return;
                }
                dropped += free[at] || free[at + 1] || free[at + 2] ? 1 : 0;
            }
        }
        // One atom alone may be beyond the reach of all others.
        if (dropped > 1) {
            throw Faults.of(
                    "The i-PI client sent no force on the " + dropped + " atoms in the far half of the cell. LAMMPS"
                            + " drops those where the cell is not periodic. Give it \"boundary p p p\", or start it with --client.");
        }
    }
}
