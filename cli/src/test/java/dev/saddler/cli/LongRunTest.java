package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.runs.internal.task.AnsweredCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a user can watch while a calculator works. */
@Timeout(120)
class LongRunTest {
    @TempDir
    Path folder;

    private Path pair() throws IOException {
        return Files.writeString(folder.resolve("pair.xyz"), "2\n\nH 0 0 0\nH 2.6 0 0\n");
    }

    @Test
    void theTrajectoryHasEachAnswerOnceAfterATornFrameAndBesideAUsersFile() throws IOException {
        Path out = Files.createDirectory(folder.resolve("run"));
        Path users = Files.copy(pair(), out.resolve("trajectory.extxyz"));
        var model = new Faulty(folder);
        assertThat(Cli.run("find", "--atoms", pair(), model.flags("die", 3), "--out", out)
                        .exit())
                .isEqualTo(3);
        Path file = out.resolve("trajectory-2.extxyz");
        String two = Files.readString(file);
        Files.writeString(file, two + two.substring(0, two.indexOf("\nH") + 5));

        Cli resumed = Cli.run("resume", out, model.flags("none", 1));
        List<Structure> frames = Xyz.read(file);
        assertThat(frames).hasSize(Faulty.evaluations(resumed));
        assertThat(users).hasSameTextualContentAs(pair());
        for (int i = 0; i < frames.size(); i++) {
            double[] x = frames.get(i).positions();
            double stretch = Math.hypot(x[3] - x[0], Math.hypot(x[4] - x[1], x[5] - x[2])) - 3;
            assertThat(frames.get(i).info()).containsEntry("call", Integer.toString(i + 1));
            assertThat(Double.parseDouble(frames.get(i).info().get("energy")))
                    .isCloseTo(Math.pow(stretch * stretch - 1, 2), within(1e-9));
        }
        // The force on the first atom is dV/dr = 4 s (s² − 1) at s = −0.4.
        assertThat(Double.parseDouble(Files.readAllLines(file).get(2).strip().split(" +", -1)[4]))
                .isCloseTo(1.344, within(1e-9));
    }

    @Test
    void aSlowCallPrintsALineUnlessQuiet() throws IOException {
        String slow = "sleep 1; " + new Faulty(folder).command("none", 1);
        List<Object> find = List.of("find", "--atoms", pair(), "--command", slow, "--workdir", folder);
        assertThat(Cli.run(find).err()).contains("start-1  call 1  search  energy 0.705600  force 1.34e+00  ");
        assertThat(Cli.run(find, "--quiet").err()).isEmpty();
    }

    @Test
    void theLinesGoOnUntilACallIsFast() {
        var lines = new CallLines();
        assertThat(DoubleStream.of(0.5, 1.1, 0.5, 0.1, 0.5)
                        .mapToObj(seconds ->
                                new AnsweredCall("a", 2, "verify", Double.NaN, 0, -0.25, seconds, Optional::empty))
                        .flatMap(call -> lines.line(call).stream()))
                .containsExactly(
                        "a  call 2  verify  failed  curvature -0.250  1.1 s",
                        "a  call 2  verify  failed  curvature -0.250  0.5 s");
    }
}
