package dev.saddler.atoms.internal.external;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads a program's output continuously, so that the program never blocks on it, and keeps the last bytes. */
public final class OutputTail {
    /** The wait for output that the program wrote just before it replied or exited. */
    private static final long DRAIN_MILLISECONDS = 100;

    private final Thread reader;
    private byte[] kept = new byte[0];

    public OutputTail(InputStream in) {
        reader = daemon(() -> drain(in), "saddler-command-errors");
        reader.start();
    }

    public static Thread daemon(Runnable task, String name) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    public String text() {
        try {
            reader.join(DRAIN_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            return new String(kept, StandardCharsets.UTF_8);
        }
    }

    private void drain(InputStream in) {
        byte[] chunk = new byte[Faults.TAIL_BYTES];
        try (in) {
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                keep(chunk, count);
            }
        } catch (IOException closed) {
            // The program is gone, and what it wrote is kept.
        }
    }

    private synchronized void keep(byte[] chunk, int count) {
        int old = Math.min(kept.length, Faults.TAIL_BYTES - count);
        kept = Arrays.copyOfRange(kept, kept.length - old, kept.length + count);
        System.arraycopy(chunk, 0, kept, old, count);
    }
}
