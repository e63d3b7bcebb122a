package dev.saddler.atoms.internal.defects;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds hollows from the geometry alone: a test atom goes downhill from a random place, under Morse pairs with the others. */
final class EmptySites {
    /** An empty site is looked for from so many places, and lies within these distances, in bond lengths. */
    private static final int TRIED_SITES = 20;

    private static final double NEAREST_SITE = 0.3;
    private static final double FURTHEST_SITE = 1.25;

    /** The stiffness a·r₀ of the test atom's Morse pairs, typical of metals, and its first and last step in bond lengths. */
    private static final double STIFFNESS = 4.5;

    private static final double FIRST_ROLL = 0.1;
    private static final double LAST_ROLL = 0.005;

    private EmptySites() {}

    /** The vector from an atom to a random hollow, once some atoms are taken away; a random one if there is none. */
    static double[] near(Contacts contacts, int atom, List<Integer> absent, SplittableRandom random) {
        List<double[]> others = contacts.of(atom)
                .flatMap(next -> IntStream.concat(IntStream.of(next), contacts.of(next)))
                .distinct()
                .filter(other -> !absent.contains(other))
                .mapToObj(other -> Vectors.scale(contacts.between(atom, other), 1 / contacts.bondLength()))
                .toList();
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
                return Vectors.scale(place, contacts.bondLength());
            }
        }
        return Vectors.scale(Vectors.random(3, random), contacts.bondLength());
    }
}
