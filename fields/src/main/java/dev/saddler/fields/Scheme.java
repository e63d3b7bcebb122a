package dev.saddler.fields;

/** How derivatives are taken on the grid. */
public enum Scheme {
    /** Differences between neighbours, of second order. */
    FD,
    /** Exact derivatives of the interpolating Fourier, cosine or sine series. */
    SPECTRAL
}
