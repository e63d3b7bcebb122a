package dev.saddler.runs.internal.picture;

import dev.saddler.atoms.Elements;
import java.util.LinkedHashMap;
import java.util.Map;

/** The sizes of atoms, to draw their bonds. */
public final class CovalentRadii {
    private static final int HEAVIEST = 96;

    private CovalentRadii() {}

    /** The covalent radius of each element in picometres, by symbol, in the order of the periodic table. */
    public static Map<String, Long> bySymbol() {
        Map<String, Long> radii = new LinkedHashMap<>();
        for (int number = 1; number <= HEAVIEST; number++) {
            radii.put(Elements.symbol(number), Math.round(100 * Elements.covalentRadius(number)));
        }
        return radii;
    }
}
