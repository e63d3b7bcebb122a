package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutputTail;
import dev.saddler.atoms.internal.external.ProcessTree;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The command that the server runs as its client. Most DFT codes exit when an SCF fails, so one that has answered before
 * is started again. {@link IpiClients} guards it against other threads.
 */
public final class StartedClient {
    /** Each is tried at a shorter step, so this many without an answer point to the client and not to the geometry. */
    private static final int RESTARTS_IN_A_ROW = 3;

    private static final int RESTARTS = 20;

    /** The wait for a client to exit by itself, which lets it write its last words and files. */
    private static final long EXIT_MILLISECONDS = 3000;

    private final String command;
    private final Path folder;
    private @Nullable Running running;
    private boolean everAnswered;
    private int restarts;
    private int restartsInARow;
    private String output = "";
    private String fatal = "";

    private record Running(Cleanup.Held<ProcessTree> held, OutputTail tail) {
        Process process() {
            return held.get().root();
        }
    }

    public StartedClient(String command, Path folder) {
        this.command = command;
        this.folder = folder;
    }

    String command() {
        return command;
    }

    /** Starts the client unless it runs, or throws if it has failed for good. */
    void requireRunning() {
        if (!fatal.isEmpty()) {
            throw Faults.of(fatal, output);
        }
        if (running != null) {
            return;
        }
        var builder = new ProcessBuilder(ProcessTree.shell(command))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        ProcessTree.UNBUFFERED.forEach(builder.environment()::putIfAbsent);
        try {
            var held = Cleanup.hold(() -> new ProcessTree(builder.start()), ProcessTree::kill);
            running = new Running(held, new OutputTail(held.get().root().getInputStream()));
            running.process().getOutputStream().close();
        } catch (IOException e) {
            throw new CalculatorException(
                    who() + " cannot be started in " + folder + " (" + e.getMessage() + "). Check --workdir.", e);
        }
    }

    /** Whether the command has started a program whose path passes a test. */
    boolean runs(Predicate<String> test) {
        return running != null
                && Stream.concat(
                                Stream.of(running.process().toHandle()),
                                running.process().descendants())
                        .flatMap(process -> process.info().command().stream())
                        .anyMatch(test);
    }

    boolean hasExited() {
        return running != null && !running.process().isAlive();
    }

    /** Its processes are all there by now, and could not be found once their parent had exited. */
    void connected() {
        if (running != null) {
            running.held.get().recordDescendants();
        }
    }

    void answered() {
        everAnswered = true;
        restartsInARow = 0;
    }

    /** Ends what is left of a client that has exited or closed its connection, and throws unless it may start again. */
    void died(Consumer<String> listener) {
        String ended = who() + " " + end();
        Cleanup.requireRunning();
        if (!everAnswered) {
            fatal = ended + " before its first answer. Check its input, and that it connects to saddler's address.";
        } else if (++restartsInARow > RESTARTS_IN_A_ROW || ++restarts > RESTARTS) {
            fatal = ended + " after "
                    + (restarts > RESTARTS ? RESTARTS + " restarts" : RESTARTS_IN_A_ROW + " restarts without an answer")
                    + ". Correct the cause, then resume.";
        }
        if (!fatal.isEmpty()) {
            throw Faults.of(fatal, output);
        }
        listener.accept(Faults.withOutput(ended + ", and is started again.", output));
    }

    /** Gives the client a moment to exit, kills what remains, and says how it ended. */
    String end() {
        Running last = running;
        running = null;
        if (last == null) {
            return "is not running";
        }
        last.held.get().recordDescendants();
        boolean exited = ProcessTree.ended(last.process(), EXIT_MILLISECONDS);
        output = last.tail.text();
        last.held.close();
        return exited ? "ended with exit code " + last.process().exitValue() : "closed its connection";
    }

    /** The end of its standard output and error. */
    String output() {
        return running == null ? output : running.tail.text();
    }

    private String who() {
        return "The client " + Text.quote(command);
    }
}
