package dev.saddler.atoms.external;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutsideCalculator;
import dev.saddler.atoms.internal.external.ipi.IpiClients;
import dev.saddler.atoms.internal.external.ipi.IpiTransport;
import dev.saddler.atoms.internal.external.ipi.StartedClient;
import dev.saddler.internal.text.Text;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * An i-PI server, to which ASE, LAMMPS or a DFT code connects as a client. Energies are in eV and lengths in Å.
 *
 * <p>The socket opens at the first call. Each call goes to an idle client, so several clients serve several threads.
 * The protocol sends no elements, so all structures must have the same atoms in the same order. Each {@code with}
 * method returns a new server.
 */
public final class Ipi implements Potential {
    /** Clients have this prefix hard-coded, and ignore TMPDIR. */
    private static final String UNIX_PREFIX = "/tmp/ipi_";

    private static final int HIGHEST_PORT = 65_535;

    private final SocketAddress address;
    private final Duration timeout;
    private final Consumer<String> listener;
    private final Optional<Launch> launch;
    private final IpiClients clients;
    private List<String> atoms = List.of();

    private record Launch(String command, Path folder) {}

    private Ipi(SocketAddress address, Duration timeout, Consumer<String> listener, Optional<Launch> launch) {
        this.launch = launch;
        this.address = address;
        this.timeout = timeout;
        this.listener = listener;
        clients = new IpiClients(
                address, timeout, listener, launch.map(client -> new StartedClient(client.command, client.folder)));
    }

    /** Listens on the Unix socket that clients know by this name. */
    public static Ipi unix(String name) {
        // A socket's path holds about 100 bytes.
        if (!name.matches("[A-Za-z0-9_.+-]{1,90}")) {
            throw new InvalidInputException(
                    Text.quote(name) + " is no name for a socket; use up to 90 letters, digits, dots and hyphens");
        }
        return at(UnixDomainSocketAddress.of(UNIX_PREFIX + name));
    }

    /** Listens on a port of the loopback address, which only this machine can reach. Port 0 takes any free one. */
    public static Ipi tcp(int port) {
        return tcp("127.0.0.1", port);
    }

    /** Listens on another of this machine's addresses. The protocol has no authentication: use a trusted network. */
    public static Ipi tcp(String host, int port) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new InvalidInputException(
                    "there is no port " + port + "; give one up to " + HIGHEST_PORT + ", such as 31415");
        }
        return at(InetSocketAddress.createUnresolved(host, port));
    }

    private static Ipi at(SocketAddress address) {
        return new Ipi(address, Faults.NO_TIMEOUT, note -> {}, Optional.empty());
    }

    /** Fails a call that waits longer than this for a client to connect, or for its answer. */
    public Ipi withTimeout(Duration timeout) {
        return new Ipi(address, Faults.checked(timeout), listener, launch);
    }

    /**
     * Sends the listener one sentence when the socket opens, with its address, and one for each client that is lost.
     */
    public Ipi withListener(Consumer<String> listener) {
        return new Ipi(address, timeout, listener, launch);
    }

    /**
     * Runs a line of the system's shell in a folder as the client, once the socket is open, and ends it on {@link
     * #close}. If it dies after it has answered, that point counts as failed, and it is started again, up to 20 times.
     */
    public Ipi withClient(String command, Path folder) {
        if (command.isBlank()) {
            throw new InvalidInputException(
                    "the client is empty; give a command such as \"pw.x --ipi NAME:UNIX -in pw.in\"");
        }
        return new Ipi(address, timeout, listener, Optional.of(new Launch(command, folder)));
    }

    @Override
    public Calculator bind(Structure structure) {
        requireSameAtoms(structure);
        return new OutsideCalculator("The i-PI client", new IpiTransport(clients, structure));
    }

    private synchronized void requireSameAtoms(Structure structure) {
        List<String> symbols =
                IntStream.range(0, structure.size()).mapToObj(structure::symbol).toList();
        if (!atoms.isEmpty() && !atoms.equals(symbols)) {
            throw new InvalidInputException(
                    "the atoms differ from those of the first structure, and i-PI cannot tell a client so; give each system a run of its own");
        }
        atoms = symbols;
    }

    /** Tells the clients to exit, and closes the socket. */
    @Override
    public void close() {
        clients.close();
    }
}
