package dev.saddler.atoms.internal.external;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A process with those that it started. */
public final class ProcessTree {
    /** Time to heed the request to end, which launchers such as mpirun pass on to other machines. */
    private static final long GRACE_MILLISECONDS = 500;
    /** Time for a shell to collect its children. Those that outlive it stay in the process table until init does. */
    private static final long REAPING_MILLISECONDS = 100;
    /** A killed process is gone within milliseconds, unless it is stuck in the kernel. */
    private static final long KILL_MILLISECONDS = 2000;

    private final Process root;
    private final Set<ProcessHandle> members = new HashSet<>();

    public ProcessTree(Process root) {
        this.root = root;
    }

    public Process root() {
        return root;
    }

    /** Takes note of the descendants, who can no longer be found once their parent has died. */
    public synchronized void recordDescendants() {
        members.removeIf(member -> !member.isAlive());
        List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
        if (root.isAlive()) {
            root.descendants().forEach(members::add);
        }
    }

    /** Asks all to end, kills those that do not, and waits until they are gone. */
    public synchronized void kill() {
        signal(ProcessHandle::destroy, GRACE_MILLISECONDS);
        signal(ProcessHandle::destroyForcibly, KILL_MILLISECONDS);
    }

    private void signal(Consumer<ProcessHandle> signal, long waitMilliseconds) {
        recordDescendants();
        members.forEach(signal);
        await(() -> members.stream().noneMatch(ProcessHandle::isAlive), REAPING_MILLISECONDS);
        signal.accept(root.toHandle());
        // A dead orphan counts as alive until it is collected, which some containers never do. It has no command.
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

    /** Waits for the end of a process, and says whether it came. */
    public static boolean ended(Process process, long milliseconds) {
        try {
            return process.waitFor(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }
}
