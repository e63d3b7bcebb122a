package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.internal.external.AtomicUnits;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.internal.text.Text;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;

/**
 * The server's connection to one client. A call is the exchange STATUS, INIT if needed, POSDATA, STATUS and GETFORCE.
 * The connection cannot be used again after a call has thrown.
 */
final class IpiClient {
    static final String SEE_LOG = "The client's own output says why; start it again, then resume.";

    /** Every message starts with a name of this many ASCII bytes, padded with spaces. */
    private static final int HEADER = 12;

    private static final int MATRIX = 9 * Double.BYTES;
    /** The limit on the free text that a client may add to its forces. */
    private static final int MAX_EXTRA_BYTES = 1 << 24;

    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;
    private Duration timeout = Faults.NO_TIMEOUT;
    private long began;
    private boolean busy;

    IpiClient(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        selector = Selector.open();
        key = channel.register(selector, 0);
        enable(StandardSocketOptions.TCP_NODELAY);
        enable(StandardSocketOptions.SO_KEEPALIVE);
    }

    /** One energy and gradient. An {@link IOException} means that the client is gone. */
    double ask(IpiCell cell, double[] x, double[] gradient, double[] virial, Duration limit) throws IOException {
        timeout = limit;
        began = System.nanoTime();
        String status = status();
        if (status.equals("NEEDINIT")) {
            // Bead index 0, and a string of one byte, since some clients fail on an empty one.
            send(message("INIT", 2 * Integer.BYTES + 1).putInt(0).putInt(1).put((byte) 0));
            status = status();
        }
        expect("READY", status);
        ByteBuffer positions = message("POSDATA", 2 * MATRIX + Integer.BYTES + Double.BYTES * x.length);
        Arrays.stream(cell.matrices()).forEach(positions::putDouble);
        positions.putInt(x.length / 3);
        Arrays.stream(cell.positions(x)).forEach(positions::putDouble);
        busy = true;
        send(positions);
        expect("HAVEDATA", status());
        send(message("GETFORCE", 0));
        expect("FORCEREADY", header());
        double energy = forces(cell, gradient, virial);
        busy = false;
        return energy;
    }

    private double forces(IpiCell cell, double[] gradient, double[] virial) throws IOException {
        ByteBuffer head = receive(Double.BYTES + Integer.BYTES);
        double energy = head.getDouble() * AtomicUnits.HARTREE;
        int atoms = head.getInt();
        if (atoms != gradient.length / 3) {
            throw Faults.of("The i-PI client sent forces on " + atoms + " atoms, and the structure has "
                    + gradient.length / 3 + ". Set the client up with the same atoms in the same order.");
        }
        ByteBuffer body = receive(Double.BYTES * gradient.length + MATRIX + Integer.BYTES);
        double[] forces = new double[gradient.length];
        double[] sent = new double[9];
        body.asDoubleBuffer().get(forces).get(sent);
        cell.strainDerivative(sent, virial);
        cell.gradient(forces, gradient);
        int extra = body.getInt(body.limit() - Integer.BYTES);
        if (extra < 0 || extra > MAX_EXTRA_BYTES) {
            throw Faults.of("The i-PI client announced " + extra + " bytes after its forces, and the limit is "
                    + MAX_EXTRA_BYTES + ". Check that it sends three forces for each atom, then the virial.");
        }
        receive(extra);
        return energy;
    }

    /** Whether the client has received positions and not yet returned their forces. */
    boolean busy() {
        return busy;
    }

    /** Tells an idle client to end. */
    void sendExit() {
        try {
            channel.write(message("EXIT", 0).flip());
        } catch (IOException gone) {
            // It has ended already.
        }
    }

    void close() {
        IpiSocket.release(selector);
        IpiSocket.release(channel);
    }

    private String status() throws IOException {
        send(message("STATUS", 0));
        return header();
    }

    private String header() throws IOException {
        return new String(receive(HEADER).array(), StandardCharsets.ISO_8859_1).trim();
    }

    private static void expect(String wanted, String header) {
        if (!header.equals(wanted)) {
            throw Faults.of("The i-PI client answered " + Text.quote(header) + " where " + wanted
                    + " was due. Check that it speaks i-PI's protocol.");
        }
    }

    private static ByteBuffer message(String header, int bytes) {
        return ByteBuffer.allocate(HEADER + bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((header + " ".repeat(HEADER - header.length())).getBytes(StandardCharsets.US_ASCII));
    }

    private void send(ByteBuffer message) throws IOException {
        message.flip();
        while (message.hasRemaining()) {
            if (channel.write(message) == 0) {
                await(SelectionKey.OP_WRITE);
            }
        }
    }

    private ByteBuffer receive(int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            int read = channel.read(bytes);
            if (read < 0) {
                throw new EOFException();
            }
            if (read == 0) {
                // Clients send an answer in pieces, each of which would wait 40 ms for a delayed acknowledgement.
                enable(ExtendedSocketOptions.TCP_QUICKACK);
                await(SelectionKey.OP_READ);
            }
        }
        return bytes.flip();
    }

    private void await(int operation) throws IOException {
        long left = timeout.toNanos() - (System.nanoTime() - began);
        if (left <= 0) {
            throw Faults.of(Faults.timedOut("The i-PI client", timeout));
        }
        if (Thread.interrupted()) {
            throw Faults.interrupted(new InterruptedException());
        }
        try {
            key.interestOps(operation);
            selector.select(ready -> {}, TimeUnit.NANOSECONDS.toMillis(left) + 1);
        } catch (ClosedSelectorException | CancelledKeyException closed) {
            throw new IOException(closed);
        }
    }

    private void enable(SocketOption<Boolean> option) throws IOException {
        if (channel.supportedOptions().contains(option)) {
            channel.setOption(option, true);
        }
    }
}
