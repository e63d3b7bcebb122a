package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's tables, against the counts of an independent NumPy program. */
class ReproduceTest {
    private static List<String> rows(Cli run, String table, String... columns) {
        assertThat(run.exit()).as(run.err()).isZero();
        return run.records().stream()
                .filter(record -> record.get("table").getAsString().equals(table))
                .map(record -> Arrays.stream(columns)
                        .map(column -> record.get(column).isJsonNull()
                                ? "-"
                                : record.get(column).getAsString())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void allenCahnCostsTheSameForEachMUntilItDiverges() {
        Cli run = Cli.run("reproduce", "allen-cahn", "--json");
        assertThat(rows(run, "cost", "iterations")).containsExactly("124", "63", "31", "124", "63", "32");
        assertThat(rows(run, "range", "status", "iterations"))
                .containsExactly(
                        "diverged -",
                        "diverged -",
                        "diverged -",
                        "diverged -",
                        "converged 14",
                        "converged 5",
                        "converged 17",
                        "converged 10");
    }

    @Test
    void cahnHilliardNeedsThePenaltyAtLargeM(@TempDir Path folder) throws IOException {
        Cli run = Cli.run("reproduce", "cahn-hilliard", "--json", "--out", folder);
        assertThat(rows(run, "convergence", "ipm")).hasSize(16).containsOnly("converged");
        assertThat(rows(run, "convergence", "imf", "start", "M"))
                .filteredOn(row -> !row.startsWith("converged"))
                .containsExactly(
                        "diverged (0.9, 0.1) 100",
                        "diverged (0.9, 0.1) 200",
                        "diverged (0.9, 0.1) 500",
                        "diverged (0.4, 0.15) 100",
                        "diverged (0.4, 0.15) 200",
                        "diverged (0.4, 0.15) 500");
        assertThat(rows(run, "engines", "engine", "status", "index"))
                .containsExactly("paper wrong-index 0", "krylov converged 1");
        assertThat(folder.resolve("results.jsonl")).hasContent(run.out());
        assertThat(ImageIO.read(folder.resolve("cahn-hilliard-saddle.png").toFile())
                        .getWidth())
                .isPositive();
        assertThat(Cli.run("reproduce", "cahn-hilliard", "--out", folder).err()).contains("never overwritten");
    }

    @Test
    void anUnknownExperimentIsRefused() {
        Cli refused = Cli.run("reproduce", "penalties");
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("did you mean penalty");
    }
}
