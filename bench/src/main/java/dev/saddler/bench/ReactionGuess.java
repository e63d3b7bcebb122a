package dev.saddler.bench;

import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.TwoStates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Times all that {@code barrier} does without calls before its first search. An alkane with the given number of carbons loses
 * H₂ at one end, and the product's atoms are shuffled. Prints the number of atoms and the seconds.
 */
public final class ReactionGuess {
    private ReactionGuess() {}

    public static void main(String[] arguments) {
        Alkane alkane = Alkane.of(Integer.parseInt(arguments[0]));
        Structure reactant = alkane.structure();
        alkane.places().set(1, new double[] {0.3, 0, 3});
        alkane.places().set(4, new double[] {1.04, 0, 3});
        List<Integer> order = new ArrayList<>(alkane.atoms());
        Collections.shuffle(order, new Random(0));
        Structure product = alkane.structure(order);

        long began = System.nanoTime();
        try (var system = AtomicSystem.of(reactant, structure -> (x, gradient) -> {
            throw new IllegalStateException("a guess must not call the energy");
        })) {
            var ends = TwoStates.forBarrier(system, product, true);
            List<double[]> aligned = ends.problem().species().orElseThrow().endsOfGuess(ends.start(), ends.end(), 0);
            ends.problem().interpolation().between(aligned.get(0), aligned.get(1), 15, 0);
        }
        System.out.println(reactant.size() + " " + (System.nanoTime() - began) / 1e9);
    }
}
