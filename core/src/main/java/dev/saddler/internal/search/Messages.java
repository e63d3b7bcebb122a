package dev.saddler.internal.search;

import dev.saddler.internal.spectrum.Inertia;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a result says when it has not converged: the numbers, and what to try. */
final class Messages {
    static final String UNCHECKED = "The gradient is under the tolerance, but the index was not checked. Use verify"
            + " lowest or verify full to check it.";

    private Messages() {}

    static String budget(long spent, String unit, String gradient) {
        return "Stopped after " + spent + " " + unit + "; at the best point " + gradient + ". Raise max-" + unit
                + ", or start again from this point.";
    }

    static String cancelled(int iterations, String gradient) {
        return "Cancelled after " + iterations + " iterations; at the best point " + gradient
                + ". Start again from this point to go on.";
    }

    static String failed(String reason, int attempts, boolean paper, String gradient) {
        String remedy = paper
                ? "Raise rho, lower dt or inner-steps, or use the default engine."
                : "Start closer to the point that you want. If the gradient is nearly small enough, the energy may be"
                        + " too noisy for this tolerance; if not, check that the gradient matches the energy.";
        return "Gave up" + (attempts > 1 ? " after " + attempts + " attempts" : "") + ": " + reason
                + "; at the best point " + gradient + ". " + remedy;
    }

    static String wrongIndex(Inertia inertia, int wanted, boolean paper) {
        return "Reached a stationary point of index " + inertia.index() + ", not " + wanted + " (lowest eigenvalues "
                + lowest(inertia) + "). "
                + (paper
                        ? "Use the default engine, which moves on from such points, or start elsewhere."
                        : "Start elsewhere, or try another seed.");
    }

    static String unverified(Inertia inertia) {
        if (!inertia.established()) {
            return "The gradient is under the tolerance, but the lowest eigenvalues did not settle, so the index is"
                    + " unknown. Use verify full, and check that the energy is smooth here.";
        }
        int zero = inertia.doubtful() > 0 ? inertia.doubtful() : inertia.flat();
        return "The gradient is under the tolerance, but " + zero + " of the eigenvalues cannot be told from zero"
                + (inertia.eigenvalues().length > 0 ? " (the lowest others: " + lowest(inertia) + ")" : "")
                + ", so the index is unknown. The point is degenerate or lies on a plateau: lower the tolerance, or"
                + " start elsewhere.";
    }

    private static String lowest(Inertia inertia) {
        return Arrays.stream(inertia.eigenvalues())
                .limit(inertia.index() + 1L)
                .mapToObj(value -> String.format(Locale.ROOT, "%.4g", value))
                .collect(Collectors.joining(", "));
    }
}
