package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.Faults;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pool of connected i-PI clients, with the socket that accepts them. Thread-safe. */
public final class IpiClients {
    /** The wait for a new client after the last was lost, which allows a job script to restart one. */
    private static final Duration REPLACEMENT = Duration.ofSeconds(10);

    private static final long POLL_MILLISECONDS = 10;

    private final SocketAddress address;
    final Duration timeout;
    final Consumer<String> listener;
    private final Optional<StartedClient> started;
    private final Map<IpiClient, Boolean> lammps = new HashMap<>();
    private final Deque<IpiClient> idle = new ArrayDeque<>();
    private final Set<IpiClient> connected = new HashSet<>();
    private Cleanup.@Nullable Held<IpiSocket> socket;
    /** The {@link System#nanoTime} at which a client was last lost, or at which a wait that timed out began. */
    private OptionalLong noClientSince = OptionalLong.empty();

    private boolean everConnected;
    private boolean closed;

    public IpiClients(
            SocketAddress address, Duration timeout, Consumer<String> listener, Optional<StartedClient> started) {
        this.started = started;
        this.address = address;
        this.timeout = timeout;
        this.listener = listener;
    }

    /** Waits for an idle client. A search prefers its previous one, which may hold a wave function to restart from. */
    synchronized IpiClient acquire(@Nullable IpiClient preferred) {
        long began = System.nanoTime();
        try {
            while (true) {
                IpiSocket open = open();
                // Asked first, since a client may connect and exit at any moment.
                boolean exited = started.filter(StartedClient::hasExited).isPresent();
                acceptPending(open);
                if (preferred != null && idle.remove(preferred)) {
                    return preferred;
                }
                if (!idle.isEmpty()) {
                    return idle.remove();
                }
                if (connected.isEmpty()) {
                    if (exited) {
                        started.orElseThrow().died(listener);
                    }
                    started.ifPresent(StartedClient::requireRunning);
                    checkTimeout(open, noClientSince.orElse(began));
                }
                wait(POLL_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            throw Faults.interrupted(e);
        } catch (IOException e) {
            throw Faults.of("The i-PI socket accepts no more clients (" + e + ").");
        }
    }

    private IpiSocket open() {
        if (closed) {
            throw new CalculatorException("The i-PI server was closed.");
        }
        if (socket == null) {
            socket = Cleanup.hold(() -> new IpiSocket(address), IpiSocket::close);
            listener.accept((started.isPresent() ? "Starting the" : "Waiting for an") + " i-PI client on "
                    + socket.get().name());
        }
        return socket.get();
    }

    private void acceptPending(IpiSocket open) throws IOException {
        for (SocketChannel channel = open.accept(); channel != null; channel = open.accept()) {
            var client = new IpiClient(channel);
            everConnected = true;
            started.ifPresent(StartedClient::connected);
            connected.add(client);
            idle.add(client);
        }
    }

    private void checkTimeout(IpiSocket open, long since) {
        // A code that saddler starts again may take as long to connect as it did at first.
        boolean lost = everConnected && started.isEmpty();
        Duration limit = lost && REPLACEMENT.compareTo(timeout) < 0 ? REPLACEMENT : timeout;
        if (System.nanoTime() - since >= limit.toNanos()) {
            // Keep the start of this wait, so that later searches fail at once.
            noClientSince = OptionalLong.of(since);
            throw Faults.of(
                    lost
                            ? "The last i-PI client was lost, and no other connected to " + open.name() + " within "
                                    + Faults.seconds(limit) + ". " + IpiClient.SEE_LOG
                            : "No i-PI client connected to " + open.name() + " within " + Faults.seconds(limit)
                                    + ". Start one with that address, or raise timeout.",
                    output());
        }
    }

    synchronized void release(IpiClient client) {
        started.ifPresent(StartedClient::answered);
        idle.add(client);
        notifyAll();
    }

    /** Forgets a client that has closed its connection, and returns whether saddler will start it again. */
    synchronized boolean lose(IpiClient client) {
        drop(client);
        Cleanup.requireRunning();
        if (started.isEmpty() || !connected.isEmpty()) {
            return false;
        }
        started.get().died(listener);
        return true;
    }

    /** Gives up on a client that is too slow, or breaks the protocol. */
    synchronized void dismiss(IpiClient client) {
        drop(client);
        started.filter(command -> connected.isEmpty()).ifPresent(StartedClient::end);
    }

    /** Whether a client is LAMMPS, as far as that can be told. */
    synchronized boolean isLammps(IpiClient client) {
        return lammps.computeIfAbsent(
                client,
                key -> started.map(known -> LammpsBox.startedBy(known.command()) || known.runs(LammpsBox::startedBy))
                        .orElseGet(LammpsBox::runsHere));
    }

    /** The last output of the client, if saddler has started it. */
    synchronized String output() {
        return started.map(StartedClient::output).orElse("");
    }

    private void drop(IpiClient client) {
        lammps.remove(client);
        connected.remove(client);
        client.close();
        noClientSince = OptionalLong.of(System.nanoTime());
    }

    public synchronized void close() {
        closed = true;
        if (socket != null) {
            try {
                acceptPending(socket.get());
            } catch (IOException unreachable) {
                // Clients that still wait to be accepted see the socket close.
            }
            idle.forEach(IpiClient::sendExit);
            connected.forEach(IpiClient::close);
            idle.clear();
            connected.clear();
            started.ifPresent(StartedClient::end);
            socket.close();
        }
    }
}
