package dev.saddler.bench;

import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.TwoStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times all that {@code barrier} does without calls before its first search. An alkane with the given number of carbons loses
 * H₂ at one end, and the product's atoms are shuffled. Prints the number of atoms and the seconds.
 */
public final class ReactionGuess {
    private ReactionGuess() {}

    public static void main(String[] arguments) {
        int carbons = Integer.parseInt(arguments[0]);
        List<String> symbols = new ArrayList<>();
        List<double[]> places = new ArrayList<>();
        for (int k = 0; k < carbons; k++) {
            double side = k % 2 == 0 ? -1 : 1;
            symbols.addAll(List.of("C", "H", "H"));
            places.add(new double[] {1.27 * k, 0.42 * side, 0});
            places.add(new double[] {1.27 * k, 1.06 * side, 0.88});
            places.add(new double[] {1.27 * k, 1.06 * side, -0.88});
        }
        symbols.addAll(List.of("H", "H"));
        places.add(new double[] {-0.9, 0.2, 0});
        places.add(new double[] {1.27 * (carbons - 1) + 0.9, carbons % 2 == 0 ? -0.2 : 0.2, 0});
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, symbols.size()).boxed().toList());
        Structure reactant = structure(symbols, places, order);
        places.set(1, new double[] {0.3, 0, 3});
        places.set(4, new double[] {1.04, 0, 3});
        Collections.shuffle(order, new Random(0));
        Structure product = structure(symbols, places, order);

        long began = System.nanoTime();
        try (var system = AtomicSystem.of(reactant, structure -> (x, gradient) -> {
            throw new IllegalStateException("a guess must not call the energy");
        })) {
            var ends = TwoStates.forBarrier(system, product, true);
            List<double[]> aligned = ends.problem().species().orElseThrow().endsOfGuess(ends.start(), ends.end(), 0);
            ends.problem().interpolation().between(aligned.get(0), aligned.get(1), 15, 0);
        }
        System.out.println(symbols.size() + " " + (System.nanoTime() - began) / 1e9);
    }

    private static Structure structure(List<String> symbols, List<double[]> places, List<Integer> order) {
        return Structure.of(
                order.stream().map(symbols::get).toList(),
                order.stream().map(places::get).flatMapToDouble(Arrays::stream).toArray());
    }
}
