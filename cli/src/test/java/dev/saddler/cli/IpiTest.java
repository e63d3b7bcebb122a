package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.atoms.Xyz;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class IpiTest {
    private final String name = "saddler-test-" + UUID.randomUUID();
    private final Path socket = Path.of("/tmp/ipi_" + name);
    private final List<Process> clients = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endClients() throws IOException {
        clients.forEach(Process::destroyForcibly);
        assertThat(Files.deleteIfExists(socket)).as("a socket was left").isFalse();
    }

    private Faulty model() {
        return new Faulty(folder);
    }

    private Cli serve(Object... arguments) {
        return Cli.run(List.of(arguments), "--potential", "ipi:unix:" + name, "--json");
    }

    private Path pair() throws IOException {
        return Files.writeString(folder.resolve("pair.xyz"), "2\n\nH 0 0 0\nH 1.2 0.6 0\n");
    }

    /** Serves one command to a program that needs the socket to be there when it starts. */
    private JsonObject serveTo(List<String> program, Object... arguments) throws Exception {
        var run = CompletableFuture.supplyAsync(() -> serve(List.of(arguments), "--timeout", 60));
        while (!run.isDone() && !Files.exists(socket)) {
            Thread.sleep(10);
        }
        clients.add(new ProcessBuilder(program)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start());
        return run.get().record();
    }

    @Test
    void lammpsGivesTheCopperVacancysBarrier() throws Exception {
        Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
        List<String> lammps = List.of(
                Needs.program("lmp").toString(),
                "-in",
                Cli.example("cu-vacancy.lmp").toString(),
                "-var",
                "socket",
                name);
        Path atoms = Cli.example("cu-vacancy.extxyz");
        double saddle = serveTo(lammps, "find", "--atoms", atoms).get("energy").getAsDouble();
        double minimum = serveTo(lammps, "find", "--atoms", atoms, "--index", 0)
                .get("energy")
                .getAsDouble();
        assertThat(saddle - minimum).isCloseTo(0.688550, within(1e-3));
    }

    @Test
    void lammpsAgreesWithTheBuiltInTableInATurnedLeftHandedTriclinicCell() throws Exception {
        Path table = Needs.file("/usr/share/lammps/potentials/CuNi.eam.alloy");
        Path atoms = Files.writeString(folder.resolve("cell.extxyz"), """
3
Lattice="0.4 4.1 1 4.3 0.5 0.2 1 -0.6 4.4"
Cu 0 0 0
Ni 2.1 1.2 0.3
Cu 1 2.2 2.4
""");
        Files.writeString(
                folder.resolve("in"),
                """
units metal
region box prism 0 5 0 5 0 5 0 0 0
create_box 2 box
create_atoms 1 single 0 0 0
create_atoms 2 single 2 0 0
create_atoms 1 single 0 2 0
pair_style eam/alloy
neigh_modify check no
""" + "pair_coeff * * " + table + " Cu Ni\nfix 1 all ipi " + name + " 1 unix\nrun 100000\n");
        // With frozen coordinates the gradient's norm depends on the forces being turned back.
        List<Object> check = List.of(
                "check",
                "--atoms",
                Files.writeString(atoms, Xyz.format(Xyz.read(atoms).get(0).withFree(new boolean[] {
                    true, false, false, false, true, false, true, true, false
                }))),
                "--verify",
                "none");
        JsonObject outside = serveTo(List.of(Needs.program("lmp").toString(), "-in", "in"), check);
        JsonObject inside =
                Cli.run(check, "--potential", "eam:" + table, "--json").record();
        for (String member : List.of("energy", "gradient_norm")) {
            assertThat(outside.get(member).getAsDouble())
                    .isCloseTo(inside.get(member).getAsDouble(), within(1e-5));
        }
    }

    /** LAMMPS's box is centred on the origin, so the upper layer lies outside the structure's own. */
    @ParameterizedTest
    @CsvSource({"lmp,false", "lmp,true", "renamed,true"})
    void lammpsGivesItsOwnEnergyOfASlabOrIsRefused(String program, boolean started) throws Exception {
        Path table = Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
        String lammps =
                Files.copy(Needs.program("lmp"), folder.resolve(program)).toString();
        Path atoms = Files.writeString(folder.resolve("slab.extxyz"), """
3
Lattice="2.6 0 0 0 2.6 0 0 0 16" pbc="T T F"
Cu 0 0 6.5
Cu 1.3 1.3 8.3
Cu 0.1 0 10.1
""");
        Files.writeString(folder.resolve("in"), """
units metal
boundary p p f
region box block 0 2.6 0 2.6 0 16
create_box 1 box
create_atoms 1 single 0 0 6.5
create_atoms 1 single 1.3 1.3 8.3
create_atoms 1 single 0.1 0 10.1
pair_style eam/alloy
neigh_modify check no
pair_coeff * * %s Cu
run 0
print "$(pe:%%.10f)" file energy
fix 1 all ipi %s 1 unix
run 100000
""".formatted(table, name));
        List<Object> check = List.of("check", "--atoms", atoms, "--verify", "none");
        JsonObject record = started
                ? serve(check, "--client", lammps + " -in in", "--workdir", folder)
                        .records()
                        .get(0)
                : serveTo(List.of(lammps, "-in", "in"), check);
        if (program.equals("lmp")) {
            assertThat(record.get("energy").getAsDouble())
                    .isCloseTo(Double.parseDouble(Files.readString(folder.resolve("energy"))), within(1e-4));
        } else {
            assertThat(record.get("message").getAsString()).contains("no force on the 2 atoms", "boundary p p p");
        }
    }

    private Cli withClient(String fault, int call) throws IOException {
        return serve(
                "find",
                "--atoms",
                pair(),
                "--client",
                model().command(fault, call) + " " + socket,
                "--workdir",
                folder);
    }

    @Test
    void aStartedClientThatDiesIsSteppedBackFromAndStartedAgain() throws Exception {
        Cli run = withClient("die", 4);
        assertThat(run.records().get(0).get("energy").getAsDouble()).isCloseTo(27.211386, within(1e-4));
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err()).contains("exit code 7, and is started again", "trouble in call 4");
        assertThat(model().notes("calls")).hasSize(Faulty.evaluations(run));
        model().assertNoProcessLeft();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo no such file; exit 5 | exit code 5 before its first answer | no such file
            FAULTY die 1 SOCKET | exit code 7 before its first answer | trouble in call 1
            if mkdir once; then FAULTY die 3 SOCKET; else FAULTY die 1 SOCKET; fi | 3 restarts without an answer | trouble
            """)
    void aStartedClientThatKeepsDyingEndsTheRunWithItsLastLines(String line, String cause, String output)
            throws Exception {
        String client = line.replace("FAULTY", model().command("", 0).replaceFirst(" +0$", ""))
                .replace("SOCKET", socket.toString());
        Cli run = serve("find", "--atoms", pair(), "--client", client, "--workdir", folder);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.records().get(0).get("message").getAsString())
                .contains(cause)
                .containsPattern("(?s)last output:.*" + output);
    }

    @Test
    void aseServesASlab() throws Exception {
        Path atoms = Cli.example("au-on-al.extxyz");
        JsonObject record = serveTo(
                List.of(Needs.python("ase"), Cli.example("ase_client.py").toString(), atoms.toString(), name),
                "find",
                "--atoms",
                atoms,
                "--fmax",
                0.001);
        // By symmetry the saddle lies on the bridge, at a / √2.
        assertThat(record.getAsJsonArray("point").get(36).getAsDouble()).isCloseTo(4.05 / Math.sqrt(2), within(0.01));
        assertThat(clients.get(0).waitFor()).isZero();
    }

    @Test
    void tcpBindsLoopbackAndPrintsItsAddress() throws Exception {
        String python = Needs.python("ase");
        Process saddler = Cli.process("check", "--atoms", pair(), "--potential", "ipi:tcp:0", "--no-out", "--json")
                .start();
        clients.add(saddler);
        String waiting = saddler.errorReader(StandardCharsets.UTF_8).readLine();
        assertThat(waiting).matches("Waiting for an i-PI client on 127\\.0\\.0\\.1:[0-9]+");
        Cli client = Cli.finish(new ProcessBuilder(
                python, "-c", """
import sys, ase.io
from ase.calculators.emt import EMT
from ase.calculators.socketio import SocketClient
atoms = ase.io.read(sys.argv[1])
atoms.calc = EMT()
print(atoms.get_potential_energy())
SocketClient('127.0.0.1', int(sys.argv[2])).run(atoms)
""", pair().toString(), waiting.substring(waiting.lastIndexOf(':') + 1)));
        assertThat(Cli.finish(saddler).records().get(0).get("energy").getAsDouble())
                .isCloseTo(Double.parseDouble(client.out()), within(1e-6));
    }

    @Test
    void clientsShareTheSearchesAndCountAsTheRecordsDo() throws Exception {
        clients.addAll(List.of(model().client("none", 1, socket), model().client("none", 1, socket)));
        Cli run = serve("find", "--atoms", pair(), "--random-starts", 300, "--spread", 0.02, "--threads", 2);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(model().notes("calls")).hasSize(Faulty.evaluations(run));
        assertThat(Set.copyOf(model().notes("calls"))).hasSize(2);
        for (Process client : clients) {
            assertThat(client.waitFor()).isZero();
        }
        assertThat(model().notes("ended")).containsExactly("EXIT", "EXIT");
    }

    @Test
    void anotherClientTakesOverFromOneThatDies() throws Exception {
        Process first = model().client("die", 3, socket);
        clients.add(first);
        Path atoms = pair();
        var run = CompletableFuture.supplyAsync(() -> serve("find", "--atoms", atoms));
        assertThat(first.waitFor()).isEqualTo(7);
        clients.add(model().client("none", 1, socket));
        assertThat(run.get().record().get("energy").getAsDouble()).isCloseTo(27.211386, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "die,client was lost",
        "hang,no answer in 2 s",
        "garbage,Segfault",
        "short,forces on 1 atoms",
        "flood,the limit is",
        "nan,8 times in a row"
    })
    void aFaultEndsTheRunWithItsCauseAndTheBestPoint(String fault, String cause) throws Exception {
        clients.add(model().client(fault, 3, socket));
        while (model().notes("pids").isEmpty()) {
            Thread.sleep(10);
        }
        Cli run = serve("find", "--atoms", pair(), "--timeout", 2);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains(socket.toString(), cause);
        assertThat(run.records().get(0).get("energy").getAsDouble()).isFinite();
    }

    @Test
    void aStaleSocketIsReplacedAndALiveOneIsLeftAlone() throws IOException {
        Needs.file("/proc/net/unix");
        try (var other = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            other.bind(UnixDomainSocketAddress.of(socket));
            assertThat(serve("find", "--atoms", pair()).err()).contains("cannot listen on " + socket);
            assertThat(socket).exists();
        }
        Cli run = serve("find", "--atoms", pair(), "--timeout", 0.1);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("No i-PI client connected");
    }
}
