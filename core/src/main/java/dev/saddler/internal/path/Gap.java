package dev.saddler.internal.path;

/** The aligned ends of a way that is to be found, with the energies of their minima. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Gap(double[] from, double fromEnergy, double[] to, double toEnergy) {}
