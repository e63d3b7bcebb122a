package dev.saddler.bench;

import dev.saddler.atoms.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A stretched alkane: each carbon is followed by its two hydrogens, and the hydrogens of the two ends come last. */
record Alkane(List<String> symbols, List<double[]> places) {
    static Alkane of(int carbons) {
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
        return new Alkane(symbols, places);
    }

    List<Integer> atoms() {
        return IntStream.range(0, symbols.size()).boxed().toList();
    }

    Structure structure() {
        return structure(atoms());
    }

    Structure structure(List<Integer> order) {
        return Structure.of(
                order.stream().map(symbols::get).toList(),
                order.stream().map(places::get).flatMapToDouble(Arrays::stream).toArray());
    }
}
