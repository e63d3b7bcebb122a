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
import java.util.HashSet;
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
    private final Deque<IpiClient> idle = new ArrayDeque<>();
    private final Set<IpiClient> connected = new HashSet<>();
    private Cleanup.@Nullable Held<IpiSocket> socket;
    /** The {@link System#nanoTime} at which a client was last lost, or at which a wait that timed out began. */
    private OptionalLong noClientSince = OptionalLong.empty();

    private boolean everConnected;
    private boolean closed;

    public IpiClients(SocketAddress address, Duration timeout, Consumer<String> listener) {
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
                acceptPending(open);
                if (preferred != null && idle.remove(preferred)) {
                    return preferred;
                }
                if (!idle.isEmpty()) {
                    return idle.remove();
                }
                if (connected.isEmpty()) {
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
            listener.accept("Waiting for an i-PI client on " + socket.get().name());
        }
        return socket.get();
    }

    private void acceptPending(IpiSocket open) throws IOException {
        for (SocketChannel channel = open.accept(); channel != null; channel = open.accept()) {
            var client = new IpiClient(channel);
            everConnected = true;
            connected.add(client);
            idle.add(client);
        }
    }

    private void checkTimeout(IpiSocket open, long since) {
        Duration limit = everConnected && REPLACEMENT.compareTo(timeout) < 0 ? REPLACEMENT : timeout;
        if (System.nanoTime() - since >= limit.toNanos()) {
            // Keep the start of this wait, so that later searches fail at once.
            noClientSince = OptionalLong.of(since);
            throw Faults.of(
                    everConnected
                            ? "The last i-PI client was lost, and no other connected to " + open.name() + " within "
                                    + Faults.seconds(limit) + ". " + IpiClient.SEE_LOG
                            : "No i-PI client connected to " + open.name() + " within " + Faults.seconds(limit)
                                    + ". Start one with that address, or raise timeout.");
        }
    }

    synchronized void release(IpiClient client) {
        idle.add(client);
        notifyAll();
    }

    synchronized void drop(IpiClient client) {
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
            socket.close();
        }
    }
}
