package dev.saddler.atoms.external;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A process with those that it started. */
final class Family {
    /** Time to heed the request to end, which launchers such as mpirun pass on to other machines. */
    private static final long GRACE_MILLISECONDS = 500;
    /** A killed process is gone within milliseconds, unless it is stuck in the kernel. */
    private static final long DEATH_MILLISECONDS = 2000;

    private final Process head;
    private final Set<ProcessHandle> members = new HashSet<>();

    Family(Process head) {
        this.head = head;
    }

    Process head() {
        return head;
    }

    /** Takes note of the descendants, who can no longer be found once their parent has died. */
    synchronized void census() {
        members.removeIf(member -> !member.isAlive());
        List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
        if (head.isAlive()) {
            head.descendants().forEach(members::add);
        }
    }

    /** Asks all to end, kills those that do not, and waits until the head is gone. */
    synchronized void kill() {
        census();
        members.forEach(ProcessHandle::destroy);
        head.toHandle().destroy();
        ended(head, GRACE_MILLISECONDS);
        census();
        members.forEach(ProcessHandle::destroyForcibly);
        head.toHandle().destroyForcibly();
        ended(head, DEATH_MILLISECONDS);
    }

    /** Waits for the end of a process, and says whether it came. */
    static boolean ended(Process process, long milliseconds) {
        try {
            return process.waitFor(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }
}
