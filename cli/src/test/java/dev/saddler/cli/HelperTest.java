package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class HelperTest {
    @TempDir
    Path folder;

    @Test
    void anEamTableHelpsEmtDownToBothHollows() {
        Path table = Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
        List<JsonObject> chain = Cli.run("descend", Emt.of(folder, "hop").flags(""), "--helper", "eam:" + table)
                .records();
        assertThat(chain).hasSize(3);
        for (int i = 0; i < 3; i++) {
            Emt.assertPoint(chain.get(i), i % 2, i == 1 ? Emt.BRIDGE : Emt.HOLLOW);
            assertThat(Emt.calls(chain.get(i))).isLessThanOrEqualTo(12);
            assertThat(chain.get(i).getAsJsonObject("evaluations").get("helper").getAsInt())
                    .isPositive();
        }
        assertThat(chain.get(1).get("connected_by").getAsString()).isEqualTo("helper");
    }

    @Test
    void anUpsideDownOrDeadHelperChangesNoResult() {
        List<Object> flags = Emt.of(folder, "hop").flags("");
        for (String helper : List.of(Emt.command("sign=-1"), "exit 1")) {
            Cli run = Cli.run("find", flags, "--helper-command", helper);
            Emt.assertPoint(run.record(), 1, Emt.BRIDGE);
            assertThat(run.err()).contains("goes on without it");
        }
    }
}
