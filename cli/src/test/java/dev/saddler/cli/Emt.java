package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.nio.file.Path;
import java.util.List;

/** The calculator {@code emt.py}, at work in a folder. The energies are ASE's minima within each point's symmetry. */
record Emt(Path folder) {
    /** A copper atom on Cu(100), on the bridge and in the hollow. */
    static final double BRIDGE = 4.53681;

    static final double HOLLOW = 4.11519;

    private static final Path SCRIPT = Cli.ROOT.resolve("cli/src/test/resources/emt.py");

    /** Writes the start {@code hop}, {@code vacancy} or {@code box}. */
    static Emt of(Path folder, String start) {
        Cli run = Cli.finish(
                new ProcessBuilder(Needs.python("ase"), SCRIPT.toString(), "write", start).directory(folder.toFile()));
        assertThat(run.exit()).as(run.err()).isZero();
        return new Emt(folder);
    }

    static String command(String flaws) {
        return Needs.python("ase") + " '" + SCRIPT + "' " + flaws;
    }

    List<Object> flags(String flaws) {
        return List.of(
                "--atoms",
                folder.resolve("start.xyz"),
                "--command",
                command(flaws),
                "--workdir",
                folder,
                "--fmax",
                0.02,
                "--json");
    }

    static void assertPoint(JsonObject record, int index, double energy) {
        assertThat(record.get("index").toString()).as("%s", record).isEqualTo(Integer.toString(index));
        assertThat(record.get("energy").getAsDouble()).isCloseTo(energy, within(5e-3));
    }

    static int calls(JsonObject record) {
        JsonObject spent = record.getAsJsonObject("evaluations");
        return spent.get("search").getAsInt() + spent.get("verify").getAsInt();
    }
}
