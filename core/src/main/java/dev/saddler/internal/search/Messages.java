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

    static String otherReaction(String objection) {
        return "Reached the saddle of another reaction: " + objection
                + ". Run descend to see what it joins, or start nearer to the saddle that you mean.";
    }

    static String noisy(double noise, String gradient, double reachable) {
        return String.format(
                Locale.ROOT,
                "The noise in the forces, about %.2g in each component, allows no further progress; at the best point %s. Raise the tolerance to %.2g times its value, or converge the calculator more tightly.",
                noise,
                gradient,
                Math.max(1.5, reachable));
    }

    static String checkBudget(long calls) {
        return "The gradient is under the tolerance, but the index check ran out of its " + calls
                + " calls. Run check on this point with a higher max-verify.";
    }

    /** {@code noise} is that of the forces if it is the cause, and otherwise 0. */
    static String unverified(Inertia inertia, double noise) {
        if (!inertia.established()) {
            return "The gradient is under the tolerance, but the lowest eigenvalues did not settle, so the index is"
                    + " unknown. Use verify full, and check that the energy is smooth here.";
        }
        for (int i = 0; i < inertia.errors().length; i++) {
            if (inertia.errors()[i] >= Math.abs(inertia.eigenvalues()[i])) {
                return String.format(
                                Locale.ROOT,
                                "The gradient is under the tolerance, but eigenvalue %d is %.3g ± %.2g, so the index is unknown. ",
                                i + 1,
                                inertia.eigenvalues()[i],
                                inertia.errors()[i])
                        + (noise > 0
                                ? String.format(
                                        Locale.ROOT,
                                        "The forces have a noise of about %.2g: converge the calculator more tightly, and start again from this point.",
                                        noise)
                                : "The point is degenerate, or that mode is too soft for this tolerance: lower the tolerance, or start elsewhere.");
            }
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
