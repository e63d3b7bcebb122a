package dev.saddler.atoms.internal.external;

import dev.saddler.CalculatorException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Frees a process, socket or folder exactly once: when its owner closes it, or else when the JVM ends. */
public final class Cleanup implements AutoCloseable {
    /** Newest first, so that a program ends before its folder goes. */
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

    /** Makes a resource and schedules its release in one step, so that no signal can fall between the two. */
    public static <T, E extends Exception> Held<T> hold(Opener<T, E> opener, Consumer<T> release) throws E {
        synchronized (PENDING) {
            requireRunning();
            T resource = opener.open();
            var cleanup = new Cleanup(() -> release.accept(resource));
            PENDING.push(cleanup);
            return new Held<>(resource, cleanup);
        }
    }

    /** Throws once the JVM is ending, when a calculator that stops answering is not at fault. */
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
