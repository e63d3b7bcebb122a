package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Checkpoints;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LateCheckpointTest {
    /** A droplet that sticks to a coarse grid needs many restarts of the Krylov subspace, which make it grow. */
    @Test
    void aHardSearchGoesOnFromALateCheckpointAsIfUnbroken() {
        Grid grid = Grid.of(Boundary.PERIODIC, 48, 48);
        Problem problem =
                PhaseField.of(grid, GinzburgLandau.cahnHilliard(0.02, 0.6)).problem();
        double[] start =
                grid.sample(p -> 0.75 - 1.6 * Math.exp(-(Math.pow(p[0] - 0.5, 2) + Math.pow(p[1] - 0.5, 2)) / 0.03));
        Options options = Options.index(1).withRetries(0).withMaxIterations(70);
        List<List<double[]>> kept = new ArrayList<>();
        Result unbroken = Saddler.find(problem, start, options.withCheckpoints(from(List.of(), kept)));
        List<double[]> late = kept.get(kept.size() - 4);
        Result resumed = Saddler.find(problem, start, options.withCheckpoints(from(late, new ArrayList<>())));
        assertThat(resumed.toString()).isEqualTo(unbroken.toString());
        assertThat(resumed.point()).isEqualTo(unbroken.point());
    }

    private static Checkpoints from(List<double[]> saved, List<List<double[]>> kept) {
        return new Checkpoints() {
            @Override
            public List<double[]> last() {
                return saved;
            }

            @Override
            public boolean due() {
                return true;
            }

            @Override
            public void keep(List<double[]> state) {
                kept.add(state.stream().map(double[]::clone).toList());
            }
        };
    }
}
