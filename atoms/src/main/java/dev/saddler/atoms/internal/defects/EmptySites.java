package dev.saddler.atoms.internal.defects;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds empty sites from the geometry alone, in two ways. A row of atoms may end where its next site is empty. And a test atom
 * that goes downhill from a random place, under Morse pairs with the others, ends in a hollow, on the lattice or off it.
 */
final class EmptySites {
    /** An empty site is looked for from so many places, and lies within these distances, in bond lengths. */
    private static final int TRIED_SITES = 20;

    private static final double NEAREST_SITE = 0.3;
    private static final double FURTHEST_SITE = 1.25;

    /** The stiffness a·r₀ of the test atom's Morse pairs, typical of metals, and its first and last step in bond lengths. */
    private static final double STIFFNESS = 4.5;

    private static final double FIRST_ROLL = 0.1;
    private static final double LAST_ROLL = 0.005;

    /** A row's next site is empty if no atom is nearer than this, and holds an atom if so many are within the second distance. */
    private static final double OCCUPIED = 0.8;

    private static final double IN_CONTACT = 1.15;
    private static final int LEAST_CONTACTS = 3;

    private EmptySites() {}

    /** The vector from an atom to a random empty site, once some atoms are taken away; a random one if there is none. */
    static double[] near(Contacts contacts, int atom, List<Integer> absent, SplittableRandom random) {
        List<double[]> others = contacts.of(atom)
                .flatMap(next -> IntStream.concat(IntStream.of(next), contacts.of(next)))
                .distinct()
                .filter(other -> !absent.contains(other))
                .mapToObj(other -> Vectors.scale(contacts.between(atom, other), 1 / contacts.bondLength()))
                .toList();
        List<double[]> ends = contacts.of(atom)
                .mapToObj(behind -> Vectors.scale(contacts.between(behind, atom), 1 / contacts.bondLength()))
                .filter(site -> countWithin(others, site, OCCUPIED) == 0
                        && countWithin(others, site, IN_CONTACT) >= LEAST_CONTACTS)
                .toList();
        double[] site = !ends.isEmpty() && random.nextBoolean()
                ? ends.get(random.nextInt(ends.size()))
                : hollow(others, random);
        return Vectors.scale(site, contacts.bondLength());
    }

    private static long countWithin(List<double[]> atoms, double[] site, double distance) {
        return atoms.stream()
                .filter(atom -> Vectors.distance(atom, site) < distance)
                .count();
    }

    private static double[] hollow(List<double[]> others, SplittableRandom random) {
        for (int trial = 0; trial < TRIED_SITES; trial++) {
            double[] place = Vectors.random(3, random);
            double energy = 0;
            for (double length = FIRST_ROLL; length > LAST_ROLL; length *= 0.9) {
                double[] slope = new double[3];
                energy = 0;
                for (double[] other : others) {
                    double distance = Vectors.distance(place, other);
                    double decay = Math.exp(-STIFFNESS * (distance - 1));
                    energy += decay * (decay - 2);
                    Vectors.add(slope, decay * (1 - decay) / distance, Vectors.sum(place, -1, other));
                }
                Vectors.add(place, -length / Math.max(Vectors.norm(slope), Double.MIN_NORMAL), slope);
            }
            if (energy < 0 && Vectors.norm(place) > NEAREST_SITE && Vectors.norm(place) < FURTHEST_SITE) {
                return place;
            }
        }
        return Vectors.random(3, random);
    }
}
