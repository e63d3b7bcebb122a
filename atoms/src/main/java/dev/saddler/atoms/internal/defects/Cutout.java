package dev.saddler.atoms.internal.defects;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The atoms around a defect, free to move within a frozen shell, as a structure of their own in the same cell. */
public final class Cutout {
    private final Structure part;
    private final int[] atoms;
    private final FreeCoordinates whole;
    private final FreeCoordinates own;

    /**
     * Counts in steps from neighbour to neighbour, which no rounding of a distance can make asymmetric.
     *
     * @param mostFree the free atoms are the whole shells around the seeds that have at most so many, and at least the seeds
     * @param shell the steps from them within which atoms are kept, frozen
     */
    public Cutout(Contacts contacts, int[] seeds, int mostFree, int shell) {
        Structure structure = contacts.structure();
        int[] steps = contacts.stepsFrom(seeds);
        int[] ofMoving = IntStream.range(0, steps.length)
                .filter(contacts::moves)
                .map(atom -> steps[atom])
                .sorted()
                .toArray();
        long inner = mostFree >= ofMoving.length ? Integer.MAX_VALUE : Math.max(0, ofMoving[mostFree] - 1);
        atoms = IntStream.range(0, steps.length)
                .filter(atom -> steps[atom] <= inner + shell)
                .toArray();
        boolean[] free = new boolean[3 * atoms.length];
        whole = new FreeCoordinates(structure);
        for (int i = 0; i < free.length; i++) {
            free[i] = steps[atoms[i / 3]] <= inner && whole.isFree(coordinate(i));
        }
        part = structure.select(atoms).withFree(free);
        own = new FreeCoordinates(part);
    }

    public Structure structure() {
        return part;
    }

    /** The numbers in the cutout of some atoms that it has. */
    public int[] renumbered(int[] some) {
        return Arrays.stream(some).map(atom -> Arrays.binarySearch(atoms, atom)).toArray();
    }

    /** The cutout with all its atoms, the frozen ones too, where a point of the whole structure has them. */
    public Structure at(double[] point) {
        double[] all = whole.positions(point);
        double[] x = new double[3 * atoms.length];
        Arrays.setAll(x, i -> all[coordinate(i)]);
        return part.withPositions(x);
    }

    /** The cutout's free coordinates at a point of the whole structure. */
    public double[] restrict(double[] point) {
        return own.gather(at(point).positions());
    }

    /** A displacement of the cutout's free coordinates, as one of the whole structure's. */
    public double[] embed(double[] displacement) {
        double[] all = new double[whole.total()];
        for (int i = 0; i < displacement.length; i++) {
            all[coordinate(own.coordinate(i))] = displacement[i];
        }
        return whole.gather(all);
    }

    private int coordinate(int ownCoordinate) {
        return 3 * atoms[ownCoordinate / 3] + ownCoordinate % 3;
    }
}
