package dev.saddler.runs.internal.problem;

import dev.saddler.Progress;
import dev.saddler.atoms.internal.external.program.Caller;
import dev.saddler.runs.internal.record.Exit;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** What differs when the Python package has started this process, and reads its standard output. */
public final class CallerLink {
    /** Whether it has. Records then hold their points whatever the size, since there may be no run folder. */
    public static final boolean ACTIVE = Boolean.getBoolean("saddler.caller");

    private CallerLink() {}

    /** Makes the caller's energies available, and ends this process when the caller closes its input or dies. */
    public static void connect(PrintStream out) {
        Caller.connect(System.in, out, () -> System.exit(Exit.SEARCH_FAILED));
    }

    /** Prints the line {@code step ITERATION ENERGY CURVATURE}. The next request or record flushes it. */
    public static void step(PrintStream out, Progress progress) {
        double[] curvatures = progress.curvatures();
        String line = "step " + progress.iteration() + " " + progress.energy() + " "
                + (curvatures.length == 0 ? Double.NaN : curvatures[0]) + "\n";
        out.writeBytes(line.getBytes(StandardCharsets.US_ASCII));
    }
}
