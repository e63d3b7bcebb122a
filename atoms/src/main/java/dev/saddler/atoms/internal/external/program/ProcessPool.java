package dev.saddler.atoms.internal.external.program;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.internal.external.ProcessTree;
import dev.saddler.internal.text.Text;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The running processes of one command. A new one starts whenever a call finds none idle. Thread-safe. */
public final class ProcessPool {
    private final String who;
    private final List<String> command;
    private final Path folder;
    private final Map<String, String> defaults;
    private final boolean binary;
    private final Deque<ProgramProcess> idle = new ArrayDeque<>();
    private final Set<ProgramProcess> running = new HashSet<>();
    private boolean closed;

    /** Runs a line of the system's shell. */
    public ProcessPool(String line, Path folder) {
        this("The command " + Text.quote(line), ProcessTree.shell(line), folder, ProcessTree.UNBUFFERED, false);
    }

    /** Runs a program with its arguments. It gets the variables of {@code defaults} unless they are set. If it is {@code binary}, it reads and writes {@link BinaryNumbers} in place of lines. */
    public ProcessPool(String who, List<String> command, Path folder, Map<String, String> defaults, boolean binary) {
        this.binary = binary;
        this.who = who;
        this.command = command;
        this.folder = folder;
        this.defaults = defaults;
    }

    /** The subject of messages about this command. */
    public String who() {
        return who;
    }

    /** An idle process, or else a new one. A search prefers its previous one, which may hold a wave function. */
    synchronized ProgramProcess acquire(@Nullable ProgramProcess preferred) {
        if (closed) {
            throw new CalculatorException(who() + " was closed.");
        }
        if (preferred != null && idle.remove(preferred)) {
            return preferred;
        }
        if (!idle.isEmpty()) {
            return idle.remove();
        }
        var process = new ProgramProcess(command, folder, defaults, who, binary);
        running.add(process);
        return process;
    }

    synchronized void release(ProgramProcess process) {
        idle.add(process);
    }

    void discard(ProgramProcess process) {
        synchronized (this) {
            running.remove(process);
        }
        process.kill();
    }

    /** Closes the input of idle processes, waits briefly for them to exit, and kills all that remain. */
    public void close() {
        List<ProgramProcess> waiting;
        List<ProgramProcess> all;
        synchronized (this) {
            closed = true;
            waiting = List.copyOf(idle);
            all = List.copyOf(running);
            idle.clear();
            running.clear();
        }
        waiting.forEach(ProgramProcess::endInput);
        waiting.forEach(ProgramProcess::awaitEnd);
        all.forEach(ProgramProcess::kill);
    }
}
