package dev.saddler.runs.internal.picture;

import com.google.gson.JsonObject;
import dev.saddler.atoms.Elements;

/** The sizes of atoms, to draw their bonds. */
public final class CovalentRadii {
    private static final int HEAVIEST = 96;

    private CovalentRadii() {}

    /** The covalent radius of each element in picometres, by symbol, in the order of the periodic table. */
    public static JsonObject covalent() {
        var radii = new JsonObject();
        for (int number = 1; number <= HEAVIEST; number++) {
            radii.addProperty(Elements.symbol(number), Math.round(100 * Elements.covalentRadius(number)));
        }
        return radii;
    }
}
