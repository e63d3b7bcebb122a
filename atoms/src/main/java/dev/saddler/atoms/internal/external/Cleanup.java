package dev.saddler.atoms.internal.external;

import dev.saddler.CalculatorException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Releases a process, socket or folder exactly once: when its owner closes it, or else at the JVM's shutdown. */
public final class Cleanup implements AutoCloseable {
    /** Newest first, so that a program is killed before its folder is deleted. */
    private static final Deque<Cleanup> PENDING = new ArrayDeque<>();

    private static boolean ending;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::closeAll, "saddler-cleanup"));
        } catch (IllegalStateException alreadyEnding) {
            ending = true;
        }
    }

    private final Runnable action;
    private boolean done;

    private Cleanup(Runnable action) {
        this.action = action;
    }

    /** Opens a resource and registers its release atomically, so that a shutdown cannot come between the two. */
    public static <T, E extends Exception> Held<T> hold(Opener<T, E> opener, Consumer<T> release) throws E {
        synchronized (PENDING) {
            requireRunning();
            T resource = opener.open();
            var cleanup = new Cleanup(() -> release.accept(resource));
            PENDING.push(cleanup);
            return new Held<>(resource, cleanup);
        }
    }

    /** Throws during shutdown, so that a calculator which was killed by it is not reported as faulty. */
    public static void requireRunning() {
        synchronized (PENDING) {
            if (ending) {
                throw new CalculatorException("The calculator was stopped because saddler was told to end.");
            }
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            if (!done) {
                done = true;
                action.run();
            }
        }
        synchronized (PENDING) {
            PENDING.remove(this);
        }
    }

    private static void closeAll() {
        List<Cleanup> all;
        synchronized (PENDING) {
            ending = true;
            all = new ArrayList<>(PENDING);
        }
        all.forEach(Cleanup::close);
    }

    public interface Opener<T, E extends Exception> {
        T open() throws E;
    }

    public record Held<T>(T get, Cleanup cleanup) implements AutoCloseable {
        @Override
        public void close() {
            cleanup.close();
        }
    }
}
