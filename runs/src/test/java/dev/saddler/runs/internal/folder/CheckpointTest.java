package dev.saddler.runs.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Checkpoints;
import dev.saddler.Energy;
import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.PhaseField;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that goes on from a checkpoint is the unbroken search. */
class CheckpointTest {
    @TempDir
    Path folder;

    private final PhaseField field =
            PhaseField.of(Grid.of(Boundary.PERIODIC, 48, 48), GinzburgLandau.cahnHilliard(0.04, 0.6));
    private final double[] start =
            field.grid().sample(p -> -0.9 * Math.exp(-(Math.pow(p[0] - 0.47, 2) + Math.pow(p[1] - 0.5, 2)) / 0.01));
    private final Options options = Options.index(1).withTolerance(1e-9);

    /** The file, written at every iteration. */
    private Checkpoints eager() {
        var file = new CheckpointFile(folder.resolve("state"));
        return new Checkpoints() {
            @Override
            public List<double[]> last() {
                return file.last();
            }

            @Override
            public boolean due() {
                return true;
            }

            @Override
            public void keep(List<double[]> state) {
                file.keep(state);
            }
        };
    }

    @Test
    void aFieldGoesOnFromAnyIteration() throws IOException {
        goesOnFromAnyIteration(field::problem, start, options);
    }

    /** Each search has a new system, as a new process would, with new neighbour lists and a new prior. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void atomsGoOnFromAnyIteration(int index) throws IOException {
        Settings settings =
                new Settings().with(Key.ATOMS, "../examples/lj7.xyz").with(Key.POTENTIAL, "lj");
        try (var atoms = new AtomicProblemSet(settings)) {
            ProblemInstance first = atoms.open(0, UnaryOperator.identity());
            double[] shaken = Vectors.sum(first.start(), 1, first.noise(0.1, new SplittableRandom(index)));
            goesOnFromAnyIteration(
                    () -> atoms.open(0, UnaryOperator.identity()).problem(),
                    shaken,
                    Options.index(index).withEngine(Engine.KRYLOV).withRetries(0));
        }
    }

    private void goesOnFromAnyIteration(Supplier<Problem> problem, double[] start, Options options) throws IOException {
        Result unbroken = Saddler.find(problem.get(), start, options);
        assertThat(unbroken.iterations()).isGreaterThan(3);
        for (int stop = 2; stop <= unbroken.iterations(); stop++) {
            int last = stop;
            Files.deleteIfExists(folder.resolve("state"));
            Saddler.find(
                    problem.get(),
                    start,
                    options.withCheckpoints(eager()).withListener((progress, x) -> progress.iteration() < last));
            List<Integer> seen = new ArrayList<>();
            Result resumed = Saddler.find(
                    problem.get(),
                    start,
                    options.withCheckpoints(eager()).withListener((progress, x) -> seen.add(progress.iteration())));
            assertThat(seen).startsWith(0, last);
            assertThat(resumed)
                    .usingRecursiveComparison()
                    .withComparatorForType(Double::compare, Double.class)
                    .isEqualTo(unbroken);
        }
    }

    @Test
    void aDamagedFileIsIgnored() throws IOException {
        Path path = folder.resolve("state");
        var file = new CheckpointFile(path);
        file.keep(List.of(new double[] {1, 2, 3}, new double[0]));
        assertThat(file.last()).containsExactly(new double[] {1, 2, 3}, new double[0]);
        byte[] whole = Files.readAllBytes(path);
        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= 4;
            Files.write(path, changed);
            assertThat(file.last()).isEmpty();
            Files.write(path, Arrays.copyOf(whole, i));
            assertThat(file.last()).isEmpty();
        }
    }

    @Test
    void aJournalReplaysEachAnswerAtOnePointInTurn() {
        double[] answers = {1, 2, 3};
        int[] asked = {0};
        Energy noisy = (x, gradient) -> answers[asked[0]++];
        for (int calls = 2; calls <= 3; calls++) {
            var store = new TaskStore(folder, 0);
            for (int i = 0; i < calls; i++) {
                assertThat(store.journal(noisy).evaluate(new double[1], new double[1]))
                        .isEqualTo(answers[i]);
            }
            store.close();
        }
    }
}
