package dev.saddler.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.Member;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real driver processes, with executors in the same JVM and in processes of their own. */
class SparkTest {
    private static final Path HOME = Path.of(SparkCluster.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .getPath())
            .resolveSibling("spark-home");

    @TempDir
    Path folder;

    private Process start(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "-Dspark.executor.memory=512m",
                "-Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.saddler.cli.Main"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--json", "--out", folder.resolve(name).toString()));
        var builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        Files.writeString(HOME.resolve("RELEASE"), "");
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", HOME.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1"));
        return builder.start();
    }

    private List<String> records(String name, Process process) throws Exception {
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve(name + ".err")))
                .isLessThan(2);
        assertThat(folder.resolve(name).resolve("results.jsonl"))
                .hasSameTextualContentAs(folder.resolve(name + ".out"));
        return Files.readAllLines(folder.resolve(name + ".out")).stream()
                .map(line -> line.replaceAll(",\"seconds\":[^,}]*", ""))
                .toList();
    }

    private static String[] survey(int searches, String... more) {
        return Stream.concat(
                        Stream.of(
                                "find",
                                "--atoms",
                                "../examples/lj7.xyz",
                                "--potential",
                                "lj",
                                "--seed",
                                "7",
                                "--random-starts",
                                "" + searches),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    @Test
    @Timeout(240)
    void aLostExecutorLosesNoRecordAndRepeatsNone() throws Exception {
        List<String> expected = records("threads", start("threads", survey(3000)));
        Process driver = start("cluster", survey(3000, "--spark", "local-cluster[2,1,512]"));
        try {
            Path out = folder.resolve("cluster.out");
            while (driver.isAlive() && Files.size(out) == 0) {
                Thread.sleep(10);
            }
            List<ProcessHandle> executors =
                    driver.descendants().filter(SparkTest::isExecutor).toList();
            assertThat(executors)
                    .as(Files.readString(folder.resolve("cluster.err")))
                    .hasSize(2);
            executors.get(0).destroyForcibly();
            assertThat(Files.readAllLines(out)).as("records at the kill").hasSizeLessThan(1500);
            assertThat(records("cluster", driver)).hasSize(3000).isEqualTo(expected);
            assertThat(Files.readAllLines(folder.resolve("cluster/searches.jsonl")))
                    .hasSize(3000);
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
    }

    /** An executor is the only descendant that is a JVM. Its arguments may be too long for the system to show. */
    private static boolean isExecutor(ProcessHandle process) {
        return process.info().command().orElse("").endsWith("java");
    }

    @Test
    @Timeout(120)
    void localThreadsGiveTheSameFieldFiles() throws Exception {
        List<String> field = List.of(
                "find",
                "--field",
                "allen-cahn",
                "--grid",
                "100",
                "--kappa",
                "0.1",
                "--start",
                "0.45+0.8*cos(2*pi*x)",
                "--random-starts",
                "3");
        List<String> expected = records("threads", start("threads", field.toArray(String[]::new)));
        String[] onSpark =
                Stream.concat(field.stream(), Stream.of("--spark", "local[2]")).toArray(String[]::new);
        assertThat(records("spark", start("spark", onSpark))).hasSize(3).isEqualTo(expected);
        assertThat(folder.resolve("spark/points/3.npy")).hasSameBinaryContentAs(folder.resolve("threads/points/3.npy"));
    }

    @Test
    @Timeout(120)
    void theWaysOutOfADensitysMinimumAreTheSame() throws Exception {
        String line = "escapes --density 0.02*grad2(phi)+(phi^2-1)^2/4 --boundary neumann --grid 16 --start -1";
        List<String> expected = records("threads", start("threads", line.split(" ")));
        assertThat(records("spark", start("spark", (line + " --spark local[2]").split(" "))))
                .hasSizeGreaterThan(2)
                .isEqualTo(expected);
    }

    @Test
    @Timeout(120)
    void anUnknownMasterIsBadInput() throws Exception {
        assertThat(start("run", survey(2, "--spark", "nonsense")).waitFor()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("run.err")))
                .contains("--spark", "local[2]")
                .doesNotContain("\tat ");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void aParcelNeedsNoneOfItsFiles() throws IOException {
        Path atoms = Files.copy(Path.of("../examples/lj7.xyz"), folder.resolve("a.xyz"));
        try (Job job = Job.of(
                Command.FIND,
                new Settings()
                        .with(Key.ATOMS, atoms.toString())
                        .with(Key.POTENTIAL, "lj")
                        .with(Key.INDEX, "0"))) {
            SerializedJob parcel = SerializedJob.of(job, Optional.empty());
            Files.delete(atoms);
            assertThat(parcel.run(0).outcome().records().get(0).get(Member.ENERGY))
                    .isCloseTo(-16.505384, within(1e-6));
            parcel.close();
        }
    }
}
