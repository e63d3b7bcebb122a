package dev.saddler.atoms.internal.external.xtb;

/** The methods of xtb, with their names in the program and in the library. */
public enum XtbMethod {
    GFN2("--gfn 2", "xtb_loadGFN2xTB"),
    GFN1("--gfn 1", "xtb_loadGFN1xTB"),
    /** A force field, whose bonds and parameters are derived from one reference geometry. */
    GFNFF("--gfnff", "xtb_loadGFNFF");

    final String flags;
    final String loader;

    XtbMethod(String flags, String loader) {
        this.flags = flags;
        this.loader = loader;
    }
}
