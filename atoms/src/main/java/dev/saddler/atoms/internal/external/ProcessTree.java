package dev.saddler.atoms.internal.external;

import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A process and its descendants, which are terminated together. */
public final class ProcessTree {
    /** Without these variables, an answer that is not flushed stays in the program's buffer, and both sides wait for ever. */
    public static final Map<String, String> UNBUFFERED =
            Map.of("PYTHONUNBUFFERED", "1", "GFORTRAN_UNBUFFERED_PRECONNECTED", "y");

    /** The wait after the request to terminate, which launchers such as mpirun forward to other machines. */
    private static final long GRACE_MILLISECONDS = 500;
    /** The wait for a shell to reap its children. Orphans stay in the process table until init reaps them. */
    private static final long REAPING_MILLISECONDS = 100;
    /** A killed process is gone within milliseconds, unless it is stuck in the kernel. */
    private static final long KILL_MILLISECONDS = 2000;

    private final Process root;
    private final Set<ProcessHandle> members = new HashSet<>();

    public ProcessTree(Process root) {
        this.root = root;
    }

    /** The program and arguments that run a line in the system's shell. */
    public static List<String> shell(String line) {
        return File.separatorChar == '\\' ? List.of("cmd", "/c", line) : List.of("/bin/sh", "-c", line);
    }

    public Process root() {
        return root;
    }

    /** Records the current descendants, which cannot be found once their parent has exited. */
    public synchronized void recordDescendants() {
        members.removeIf(member -> !member.isAlive());
        List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
        if (root.isAlive()) {
            root.descendants().forEach(members::add);
        }
    }

    /** Requests termination, kills the processes that remain, and waits until they have exited. */
    public synchronized void kill() {
        signal(ProcessHandle::destroy, GRACE_MILLISECONDS);
        signal(ProcessHandle::destroyForcibly, KILL_MILLISECONDS);
    }

    private void signal(Consumer<ProcessHandle> signal, long waitMilliseconds) {
        recordDescendants();
        members.forEach(signal);
        await(() -> members.stream().noneMatch(ProcessHandle::isAlive), REAPING_MILLISECONDS);
        signal.accept(root.toHandle());
        // A zombie counts as alive until it is reaped, which some containers never do, but it has no command.
        await(
                () -> !root.isAlive()
                        && members.stream()
                                .noneMatch(member -> member.info().command().isPresent()),
                waitMilliseconds);
    }

    private static void await(BooleanSupplier condition, long milliseconds) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()
                && System.nanoTime() - began < TimeUnit.MILLISECONDS.toNanos(milliseconds)
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    /** Waits for a process to exit, and returns whether it did. */
    public static boolean ended(Process process, long milliseconds) {
        try {
            return process.waitFor(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }
}
