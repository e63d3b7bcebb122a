package dev.saddler.fields.internal.symmetry;

import dev.saddler.ZeroModes;
import java.util.List;

/** A field between walls has no continuous symmetry. An interface far from them moves almost freely, but not quite. */
public record NoSymmetry() implements ZeroModes {
    @Override
    public List<double[]> at(double[] phi) {
        return List.of();
    }

    @Override
    public boolean complete(double[] phi) {
        return true;
    }
}
