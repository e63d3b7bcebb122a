package dev.saddler.atoms.internal.external.xtb;

import java.time.Duration;

/**
 * What xtb computes, apart from the molecule.
 *
 * @param program a name on the PATH, or an absolute path
 * @param solvent a solvent of the ALPB model, or empty for a vacuum
 */
public record XtbSettings(String program, XtbMethod method, String solvent, Duration timeout) {
    /** A hundredth of xtb's default, which makes forces smooth enough for finite differences. */
    static final double ACCURACY = 0.01;
}
