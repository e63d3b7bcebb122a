package dev.saddler.atoms.internal.external.xtb;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.program.ProcessPool;
import dev.saddler.atoms.internal.external.program.ProgramTransport;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The child processes that have libxtb loaded. The library is not thread-safe, and ends its process on some errors, so
 * it never runs in this one. A process takes a fifth of a second to start, so all molecules share them until the JVM ends.
 */
final class XtbWorkers {
    private static final Map<String, Optional<XtbWorkers>> BY_PROGRAM = new ConcurrentHashMap<>();

    /** Far more than a start takes on a busy machine. */
    private static final Duration START = Duration.ofMinutes(1);

    private final ProcessPool processes;
    private boolean tested;
    private boolean usable;

    private XtbWorkers(ProcessPool processes) {
        this.processes = processes;
    }

    /** The workers for the library of this program, if it has one. None starts before the first call. */
    static Optional<XtbWorkers> beside(String program) {
        return BY_PROGRAM.computeIfAbsent(
                program, key -> XtbInstallation.library(key).flatMap(XtbWorkers::of));
    }

    private static Optional<XtbWorkers> of(Path library) {
        Optional<String> own = classPathOf(XtbWorker.class);
        Optional<String> jna = classPathOf(com.sun.jna.Pointer.class);
        if (own.isEmpty() || jna.isEmpty()) {
            return Optional.empty();
        }
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xms8m",
                "-Xlog:disable",
                // A crash leaves no files behind, and a signal ends the process at once.
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-Xrs",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir="
                        + Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath(),
                "-cp",
                own.get() + File.pathSeparator + jna.get(),
                XtbWorker.class.getName(),
                library.toString());
        // In the root folder, because xtb prefers parameter files in the current one to its own.
        return Optional.of(
                new XtbWorkers(new ProcessPool("libxtb", command, library.getRoot(), XtbProgram.ENVIRONMENT, true)));
    }

    private static Optional<String> classPathOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            return source == null || !source.getLocation().getProtocol().equals("file")
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()).toString());
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** The energy in eV and its gradient, or NaN if the library failed or crashed at this point. */
    double evaluate(XtbMolecule molecule, XtbSettings settings, double[] x, double[] gradient) {
        return usable()
                ? ask(XtbWorker.request(settings.method(), molecule, x), gradient, settings.timeout())
                : Double.NaN;
    }

    private synchronized boolean usable() {
        if (!tested) {
            usable = Double.isFinite(ask(XtbWorker.handshake(), new double[0], START));
            tested = true;
        }
        return usable;
    }

    private double ask(double[] request, double[] gradient, Duration timeout) {
        long began = System.nanoTime();
        try {
            return new ProgramTransport(processes, timeout).evaluate(request, gradient);
        } catch (CalculatorException fault) {
            Cleanup.requireRunning();
            if (Thread.currentThread().isInterrupted()) {
                throw fault;
            }
            if (System.nanoTime() - began >= timeout.toNanos()) {
                throw Faults.of(Faults.timedOut("xtb", timeout));
            }
            return Double.NaN;
        }
    }
}
