package dev.saddler.atoms.external;

import java.util.List;
import java.util.concurrent.TimeUnit;

/** Ends programs together with those that they started. */
final class Processes {
    /** A killed process is gone within milliseconds, unless it is stuck in the kernel. */
    private static final long DEATH_SECONDS = 2;

    private Processes() {}

    /** Kills a process and its descendants, and waits until it is gone. */
    static void kill(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            ended(process, TimeUnit.SECONDS.toMillis(DEATH_SECONDS));
        }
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
