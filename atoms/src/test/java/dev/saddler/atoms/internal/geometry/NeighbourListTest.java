package dev.saddler.atoms.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NeighbourListTest {
    private static final double[] SKEWED = {5.6, 0, 0, 1.7, 5.2, 0, -1.1, 1.4, 5.4};

    /** The squared distances within the range, each from both ends, by trying every image up to five cells away. */
    private static double[] bruteForce(double[] x, Lattice lattice, double range) {
        List<Double> squares = new ArrayList<>();
        int atoms = x.length / 3;
        for (int code = 0; code < Math.pow(11, lattice.rank()); code++) {
            double[] shift = new double[3];
            for (int axis = 0, rest = code; axis < lattice.rank(); axis++, rest /= 11) {
                Vectors.add(shift, rest % 11 - 5, lattice.vector(axis));
            }
            for (int pair = 0; pair < atoms * atoms; pair++) {
                double[] d = Vectors.sum(Vectors3.between(x, pair / atoms, pair % atoms), 1, shift);
                double square = Vectors.dot(d, d);
                if (square > 0 && square < range * range) {
                    squares.add(square);
                }
            }
        }
        return squares.stream().mapToDouble(square -> square).sorted().toArray();
    }

    private static double[] listed(NeighbourList list, double range) {
        List<Double> squares = new ArrayList<>();
        var batch = new PairBatch();
        for (int first = 0; first < list.atoms; ) {
            first = batch.gather(list, first, list.atoms, range);
            for (int n = 0; n < batch.count; n++) {
                squares.addAll(Collections.nCopies(2, batch.squares[n]));
            }
        }
        return squares.stream().mapToDouble(square -> square).sorted().toArray();
    }

    private static Lattice lattice(int axes) {
        boolean[] periodic = {(axes & 1) > 0, (axes & 2) > 0, (axes & 4) > 0};
        return new Lattice(Structure.of(List.of("Ar"), new double[3]).withCell(Cell.of(SKEWED, periodic)));
    }

    @Property(seed = "1", tries = 40)
    void listsEachPairOnceAsTheAtomsMove(@ForAll long seed, @ForAll @IntRange(max = 7) int axes) {
        var random = new SplittableRandom(seed);
        Lattice lattice = lattice(axes);
        double range = random.nextDouble(1.5, 7);
        double[] x = random.doubles(3 * 12, -4, 4).toArray();
        var list = new NeighbourList(lattice, x, range);
        // The small moves stay within the skin, and the large ones force a rebuild.
        for (double move : new double[] {0, 0.015, 0.015, 0.1}) {
            Arrays.setAll(x, i -> x[i] + move * range * random.nextDouble(-1, 1));
            list.moveTo(x);
            assertThat(listed(list, range)).containsExactly(bruteForce(x, lattice, range), within(1e-10));
        }
    }

    @Property(seed = "2", tries = 60)
    void theMinimumImageRecoversAShortVector(@ForAll long seed, @ForAll @IntRange(max = 7) int axes) {
        var random = new SplittableRandom(seed);
        Lattice lattice = lattice(axes);
        double[] shortest = Vectors.scale(Vectors.random(3, random), 2.4);
        double[] image = shortest.clone();
        for (int axis = 0; axis < lattice.rank(); axis++) {
            Vectors.add(image, random.nextInt(-9, 10), lattice.vector(axis));
        }
        lattice.minimumImage(image, 0);
        assertThat(image).containsExactly(shortest, within(1e-12));
    }
}
