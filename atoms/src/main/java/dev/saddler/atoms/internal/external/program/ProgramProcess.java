package dev.saddler.atoms.internal.external.program;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutputTail;
import dev.saddler.atoms.internal.external.ProcessTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One process of a command. It serves one call at a time, and cannot be used again after a call has thrown. */
final class ProgramProcess {
    /** The wait for the process to exit after the end of its input, which allows it to write a last file. */
    private static final long EXIT_MILLISECONDS = 3000;
    /** The interval between checks that the process is alive. A child may keep the pipes open after it has exited. */
    private static final long POLL_MILLISECONDS = 250;
    /** What a shell returns for a program that it cannot run or find. */
    private static final Set<Integer> NOT_RUN = Set.of(126, 127, 9009);

    private final String who;
    private final Path folder;
    private final boolean binary;
    private final Cleanup.Held<ProcessTree> held;
    private final Process process;
    private final ReplyReader replies;
    private final OutputTail errors;
    /** Pipes cannot be read or written with a time limit, so another thread does both. */
    private final ExecutorService pipeThread =
            Executors.newSingleThreadExecutor(task -> OutputTail.daemon(task, "saddler-command"));

    private long answers;

    ProgramProcess(List<String> command, Path folder, Map<String, String> defaults, String who, boolean binary) {
        this.binary = binary;
        this.who = who;
        this.folder = folder;
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        defaults.forEach(builder.environment()::putIfAbsent);
        try {
            held = Cleanup.hold(() -> new ProcessTree(builder.start()), ProcessTree::kill);
        } catch (IOException e) {
            throw new CalculatorException(
                    who + " cannot be started in " + folder
                            + (Files.isDirectory(folder)
                                    ? " (" + e.getMessage() + ")."
                                    : ", which is no folder. Name one with --workdir."),
                    e);
        }
        process = held.get().root();
        replies = new ReplyReader(process.getInputStream());
        errors = new OutputTail(process.getErrorStream());
    }

    double ask(double[] x, double[] gradient, Duration timeout) {
        byte[] request = binary ? BinaryNumbers.encode(x) : line(x);
        double[] answer = await(pipeThread.submit(() -> exchange(request, gradient.length)), timeout);
        if (answers++ == 0) {
            held.get().recordDescendants();
        }
        System.arraycopy(answer, 1, gradient, 0, gradient.length);
        return answer[0];
    }

    private static byte[] line(double[] x) {
        var line = new StringJoiner(" ", "", "\n");
        for (double value : x) {
            line.add(Double.toString(value));
        }
        return line.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private double[] exchange(byte[] request, int dimension) throws IOException {
        if (binary) {
            process.getOutputStream().write(request);
            process.getOutputStream().flush();
            return BinaryNumbers.read(process.getInputStream(), dimension + 1);
        }
        if (answers > 0) {
            replies.requireNoExtraOutput();
        }
        try {
            process.getOutputStream().write(request);
            process.getOutputStream().flush();
        } catch (IOException closed) {
            // The program has stopped reading. Its last output explains the failure better than a broken pipe.
            replies.next(dimension);
            throw closed;
        }
        return replies.next(dimension);
    }

    private double[] await(Future<double[]> answer, Duration timeout) {
        long began = System.nanoTime();
        try {
            for (long polls = 1; ; polls++) {
                boolean alive = process.isAlive();
                long left = timeout.toNanos() - (System.nanoTime() - began);
                try {
                    return answer.get(
                            Math.min(left, TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS)), TimeUnit.NANOSECONDS);
                } catch (TimeoutException pending) {
                    if (!alive) {
                        throw exitFailure();
                    }
                    // A call may start child processes. Listing them scans all processes, so the interval doubles.
                    if (Long.bitCount(polls) == 1) {
                        held.get().recordDescendants();
                    }
                    if (System.nanoTime() - began >= timeout.toNanos()) {
                        throw Faults.of(
                                Faults.timedOut(who, timeout)
                                        + (answers == 0
                                                ? " Check that it ends each answer with a newline, and flushes it."
                                                : ""),
                                output());
                    }
                }
            }
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof ReplyReader.Malformed malformed) {
                throw Faults.of(who + " " + malformed.getMessage(), output());
            }
            throw exitFailure();
        } catch (InterruptedException e) {
            throw Faults.interrupted(e);
        }
    }

    private CalculatorException exitFailure() {
        String when = answers == 0
                ? " before its first answer"
                : " after " + answers + (answers == 1 ? " answer" : " answers");
        if (!ProcessTree.ended(process, EXIT_MILLISECONDS)) {
            return Faults.of(
                    who + " closed its input or output" + when + ". It has to keep both open until its input ends.",
                    output());
        }
        int code = process.exitValue();
        if (answers == 0 && NOT_RUN.contains(code)) {
            return Faults.of(
                    who + " was not found, or cannot be run, in " + folder + " (exit code " + code
                            + "). Check its name, the PATH and --workdir.",
                    output());
        }
        return Faults.of(
                who + " ended with exit code " + code + when
                        + (code == 0
                                ? ". It has to answer line after line until its input ends."
                                : ". Correct the cause, then resume."),
                output());
    }

    /** The end of its standard error. */
    String output() {
        return errors.text();
    }

    void endInput() {
        held.get().recordDescendants();
        try {
            process.getOutputStream().close();
        } catch (IOException gone) {
            // It has ended already.
        }
    }

    void awaitEnd() {
        ProcessTree.ended(process, EXIT_MILLISECONDS);
    }

    void kill() {
        held.close();
        pipeThread.shutdownNow();
    }
}
