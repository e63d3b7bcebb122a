package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Forces with the flaws of a DFT code. */
@Timeout(300)
class NoiseTest {
    @TempDir
    Path folder;

    @Test
    void scatterAndRoundingAreMeasuredAndAtMostDoubleTheCost() {
        Emt emt = Emt.of(folder, "hop");
        JsonObject clean = Cli.run("find", emt.flags("")).record();
        JsonObject noisy = Cli.run("find", emt.flags("scatter=1e-3")).record();
        JsonObject rounded = Cli.run("find", emt.flags("decimals=3")).record();
        for (JsonObject record : List.of(noisy, rounded)) {
            Emt.assertPoint(record, 1, Emt.BRIDGE);
            assertThat(Emt.calls(record)).isLessThanOrEqualTo(2 * Emt.calls(clean));
        }
        assertThat(noisy.get("noise").getAsDouble()).isBetween(5e-4, 2e-3);
        assertThat(rounded.get("noise").getAsDouble()).isBetween(2e-4, 4e-4);
    }

    @Test
    void descendReachesBothHollows() {
        List<JsonObject> chain =
                Cli.run("descend", Emt.of(folder, "hop").flags("scatter=1e-3")).records();
        assertThat(chain).hasSize(3);
        for (int i = 0; i < 3; i++) {
            Emt.assertPoint(chain.get(i), i % 2, i == 1 ? Emt.BRIDGE : Emt.HOLLOW);
        }
    }

    @Test
    void aNetForceDoesNotStopASearch() {
        Emt.assertPoint(
                Cli.run("find", Emt.of(folder, "vacancy").flags("drift=0.02")).record(), 1, 1.80119);
    }

    @Test
    void aMinimumInABoxHasIndexZeroOrAReasonForNone() {
        List<Object> flags = Emt.of(folder, "box").flags("ripple=3e-3 scatter=3e-4 drift=2e-3");
        Emt.assertPoint(Cli.run("check", flags).record(), 0, 4.68389);
        JsonObject cut = Cli.run("check", flags, "--max-verify", 2).records().get(0);
        assertThat(cut.get("index").isJsonNull()).isTrue();
        assertThat(cut.get("message").getAsString()).contains("ran out of its 2 calls");
    }
}
