package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LandscapeTest {
    private static final Problem WELLS = Problem.of(Surfaces::wells);
    private static final double[] CORNER = {1, 1, 1};
    private static final LandscapeOptions ALL = LandscapeOptions.defaults().withMaxIndex(3);

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2})
    void findsTheWellsWithTheirConnections(long seed) {
        Landscape landscape =
                Landscape.explore(WELLS, CORNER, ALL.withSearch(Options.index(0).withSeed(seed)));
        assertThat(landscape.status()).isEqualTo(Status.CONVERGED);
        List<double[]> points = landscape.points().stream()
                .map(point -> Arrays.stream(point.point()).map(Math::rint).toArray())
                .toList();
        assertThat(points).hasSize(27);
        for (int i = 0; i < points.size(); i++) {
            double[] point = points.get(i);
            // Below a point lie those with one of its zeros turned into ±1.
            List<Integer> below = IntStream.range(0, 27)
                    .filter(j -> Vectors.distance(point, points.get(j)) == 1
                            && Vectors.norm(points.get(j)) > Vectors.norm(point))
                    .boxed()
                    .toList();
            assertThat(landscape.down(i)).isEqualTo(below);
            assertThat(landscape.points().get(i).index()).hasValue(below.size() / 2);
        }
    }

    @Test
    void doesNotDependOnTheThreadsAndCountsEveryCall() {
        var calls = new AtomicLong();
        Landscape four = Landscape.explore(counted(calls), CORNER, ALL.withThreads(4));
        assertThat(describe(four)).isEqualTo(describe(Landscape.explore(WELLS, CORNER, ALL)));
        assertThat(cost(four)).isEqualTo(calls.get()).isLessThan(150_000);
    }

    @Test
    void keepsWithinItsBoundsAndSaysWhichItHit() {
        Landscape low = Landscape.explore(WELLS, CORNER, ALL.withMaxEnergy(2.5));
        // The walls along z are 3 high, so all that is joined below 2.5 is a square; a search may still land beyond
        // them.
        assertThat(low.points()).allMatch(point -> point.energy() <= 2.5).hasSizeGreaterThanOrEqualTo(8);
        assertThat(low.ending()).startsWith("Ran dry");
        assertThat(Landscape.explore(WELLS, new double[3], ALL.withMaxIndex(1)).points())
                .hasSize(20);

        Landscape few = Landscape.explore(WELLS, CORNER, ALL.withMaxPoints(6));
        assertThat(few.points()).hasSize(6);
        assertThat(few.status()).isEqualTo(Status.BUDGET);
        assertThat(few.ending()).contains("max-points");

        Landscape brief =
                Landscape.explore(WELLS, CORNER, ALL.withSearch(Options.index(0).withMaxEvaluations(2000)));
        assertThat(brief.status()).isEqualTo(Status.BUDGET);
        assertThat(brief.ending()).contains("max-evaluations");
        assertThat(cost(brief)).isBetween(2000L, 2100L);
    }

    @Test
    void goesOnFromItsMemoryAsIfItHadNeverStopped() {
        Map<String, double[]> kept = new ConcurrentHashMap<>();
        LandscapeOptions remembering = ALL.withMemory(new SearchMemory() {
            @Override
            public Optional<double[]> recall(double[] key) {
                return Optional.ofNullable(kept.get(Arrays.toString(key)));
            }

            @Override
            public void keep(double[] key, double[] ending) {
                kept.put(Arrays.toString(key), ending);
            }
        });
        var calls = new AtomicLong();
        Landscape.explore(
                counted(calls), CORNER, remembering.withSearch(Options.index(0).withMaxEvaluations(30_000)));
        Landscape resumed = Landscape.explore(counted(calls), CORNER, remembering);
        assertThat(describe(resumed)).isEqualTo(describe(Landscape.explore(WELLS, CORNER, ALL)));
        // Only searches near the first budget's end are paid for twice; without a memory all 30,000 calls would be.
        assertThat(calls.get()).isLessThan(cost(resumed) + 3000);
    }

    @Test
    void keepsPointsOfEqualEnergyApartUnlessASymmetryIsKnown() {
        Problem mirrored = WELLS.withSymmetry((a, b, tolerance) ->
                IntStream.range(0, 3).allMatch(i -> Math.abs(Math.abs(a[i]) - Math.abs(b[i])) <= tolerance));
        assertThat(Landscape.explore(mirrored, CORNER, ALL).points()).hasSize(8);
    }

    @Test
    void onePointStandsForAFlatValley() {
        Problem hat = Problem.of((x, gradient) -> {
            double brim = Vectors.dot(x, x) - 1;
            Vectors.add(gradient, 4 * brim, x);
            return brim * brim;
        });
        assertThat(Landscape.explore(hat, new double[] {1, 0}, ALL).points())
                .extracting(point -> point.index().orElseThrow())
                .containsExactly(0, 2);
    }

    @Test
    void keepsWhatItFoundWhenTheCalculatorFails() {
        var calls = new AtomicLong();
        Problem failing = Problem.of((x, gradient) -> {
            if (calls.incrementAndGet() > 5000) {
                throw new CalculatorException("the licence ran out");
            }
            return Surfaces.wells(x, gradient);
        });
        Landscape landscape = Landscape.explore(failing, CORNER, ALL);
        assertThat(landscape.status()).isEqualTo(Status.CALCULATOR_FAILED);
        assertThat(landscape.ending()).contains("licence");
        assertThat(landscape.points()).hasSizeGreaterThan(1);
        assertThat(cost(landscape)).isEqualTo(calls.get());
    }

    private static Problem counted(AtomicLong calls) {
        return Problem.of((x, gradient) -> {
            calls.incrementAndGet();
            return Surfaces.wells(x, gradient);
        });
    }

    private static long cost(Landscape landscape) {
        return landscape.points().stream()
                .mapToLong(point -> point.evaluations().total())
                .sum();
    }

    private static List<String> describe(Landscape landscape) {
        return IntStream.range(0, landscape.points().size())
                .mapToObj(i -> landscape.points().get(i)
                        + Arrays.toString(landscape.points().get(i).point())
                        + landscape.down(i)
                        + landscape.ending())
                .toList();
    }
}
