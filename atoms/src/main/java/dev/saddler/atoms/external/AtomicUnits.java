package dev.saddler.atoms.external;

/** Bohr and Hartree, in which xtb and i-PI speak (CODATA 2018). */
final class AtomicUnits {
    /** In ångströms. */
    static final double BOHR = 0.529177210903;

    /** In electronvolts. */
    static final double HARTREE = 27.211386245988;

    private AtomicUnits() {}
}
