package dev.saddler.atoms.internal.external;

/** The bohr and the hartree, which xtb and i-PI use (CODATA 2018). */
public final class AtomicUnits {
    /** In ångströms. */
    public static final double BOHR = 0.529177210903;

    /** In electronvolts. */
    public static final double HARTREE = 27.211386245988;

    private AtomicUnits() {}
}
