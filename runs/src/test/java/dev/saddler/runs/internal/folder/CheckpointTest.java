package dev.saddler.runs.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Checkpoints;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.PhaseField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    void goesOnFromAnyIteration() throws IOException {
        Result unbroken = Saddler.find(field.problem(), start, options);
        assertThat(unbroken.converged()).isTrue();
        for (int stop = 2; stop <= unbroken.iterations(); stop++) {
            int last = stop;
            Files.deleteIfExists(folder.resolve("state"));
            Saddler.find(
                    field.problem(),
                    start,
                    options.withCheckpoints(eager()).withListener((progress, x) -> progress.iteration() < last));
            List<Integer> seen = new ArrayList<>();
            Result resumed = Saddler.find(
                    field.problem(),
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
}
