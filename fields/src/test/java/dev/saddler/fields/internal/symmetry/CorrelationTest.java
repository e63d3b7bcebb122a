package dev.saddler.fields.internal.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The matching of fields under the symmetries of their box, against direct sums and closed forms. */
class CorrelationTest {
    @Property(tries = 40, seed = "1")
    void theBestCellShiftMaximisesTheDirectSum(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int rows = random.nextInt(2, 9);
        int columns = random.nextInt(2, 9);
        double[] a = random.doubles(rows * (long) columns, -1, 1).toArray();
        double[] b = random.doubles(a.length, -1, 1).toArray();
        double[][] sums = new double[rows][columns];
        for (int s = 0; s < a.length; s++) {
            for (int x = 0; x < a.length; x++) {
                int shifted = Math.floorMod(x / columns - s / columns, rows) * columns + Math.floorMod(x - s, columns);
                sums[s / columns][s % columns] += a[shifted] * b[x];
            }
        }
        int[] best = new Correlation(new int[] {rows, columns}, a, b).bestCellShift();
        assertThat(sums[best[0]][best[1]])
                .isEqualTo(Arrays.stream(sums)
                        .flatMapToDouble(Arrays::stream)
                        .max()
                        .orElseThrow());
    }

    /** Stripes of amplitudes 1 and 1.5 differ by stripes of amplitude ½ once their phases agree. */
    @Property(tries = 40, seed = "2")
    void theLeastDistanceOfStripesIsThatOfTheirAmplitudes(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Grid grid = Grid.of(Boundary.PERIODIC, random.ints(2, 8, 17).toArray());
        double phase = random.nextDouble(2 * Math.PI);
        double[] a = grid.sample(r -> Math.cos(2 * Math.PI * (r[0] + 2 * r[1])));
        double[] b = grid.sample(r -> 1.5 * Math.cos(2 * Math.PI * (r[0] + 2 * r[1]) + phase));
        assertThat(new Correlation(grid.shape(), a, b).leastDistance())
                .isCloseTo(0.5 * Math.sqrt(grid.points() / 2.0), within(1e-9));
    }

    @Property(tries = 30, seed = "3")
    void everyIsometryOfACubeMatchesAndAnExchangeOfTwoValuesDoesNot(@ForAll Boundary boundary, @ForAll long seed) {
        var random = new SplittableRandom(seed);
        int side = 4;
        double[] field = random.doubles((long) side * side * side).toArray();
        field[1] = 3;
        int[] axes = random.ints(0, 3).distinct().limit(3).toArray();
        int[] reflected = random.ints(3, 0, 2).toArray();
        int[] shift =
                random.ints(3, 0, boundary == Boundary.PERIODIC ? side : 1).toArray();
        double[] image = new double[field.length];
        for (int i = 0; i < field.length; i++) {
            int[] indices = {i / side / side, i / side % side, i % side};
            int target = 0;
            for (int axis : axes) {
                int index = reflected[axis] == 1 ? side - 1 - indices[axis] : indices[axis];
                target = target * side + (index + shift[axis]) % side;
            }
            image[target] = field[i];
        }
        var symmetry = new GridSymmetry(Grid.of(boundary, side, side, side), 1);
        assertThat(symmetry.same(field, image, 1e-6)).isTrue();
        // The mean and the norm stay the same, so only the search over the symmetries can tell.
        field[1] = field[22];
        field[22] = 3;
        assertThat(symmetry.same(field, image, 1e-6)).isFalse();
    }
}
