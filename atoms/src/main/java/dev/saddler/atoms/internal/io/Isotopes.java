package dev.saddler.atoms.internal.io;

import dev.saddler.atoms.Elements;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Atom labels that name an isotope: {@code D}, {@code T}, {@code 13C} and Gaussian's {@code C(Iso=13)}. */
final class Isotopes {
    private static final Pattern HYDROGEN = Pattern.compile("(?i)([DT])[0-9]*");
    private static final Pattern PREFIXED = Pattern.compile("([0-9]{1,3})([A-Z][a-z]?)");
    private static final Pattern KEYWORD = Pattern.compile("(?i)[(,]iso=([0-9]+\\.?[0-9]*)");

    /** In daltons, to five decimals. Any other isotope weighs its mass number, which is within 0.3%. */
    private static final Map<String, Double> MASSES = Map.ofEntries(
            Map.entry("H1", 1.00783),
            Map.entry("H2", 2.01410),
            Map.entry("H3", 3.01605),
            Map.entry("He3", 3.01603),
            Map.entry("C13", 13.00335),
            Map.entry("C14", 14.00324),
            Map.entry("N14", 14.00307),
            Map.entry("N15", 15.00011),
            Map.entry("O16", 15.99491),
            Map.entry("O17", 16.99913),
            Map.entry("O18", 17.99916),
            Map.entry("S32", 31.97207),
            Map.entry("S34", 33.96787),
            Map.entry("Cl35", 34.96885),
            Map.entry("Cl37", 36.96590));

    private Isotopes() {}

    /** An element's symbol with a mass in daltons. */
    record Isotope(String symbol, double mass) {}

    /** The isotope of a label; empty for a plain element, or for a word that names none. */
    static Optional<Isotope> of(String label) {
        char first = Character.toUpperCase(label.charAt(0));
        if (first != 'D' && first != 'T' && !Character.isDigit(first) && label.indexOf('(') < 0) {
            return Optional.empty();
        }
        if (HYDROGEN.matcher(label).matches()) {
            return Optional.of(of(1, first == 'D' ? 2 : 3));
        }
        Matcher prefixed = PREFIXED.matcher(label);
        if (prefixed.matches()) {
            int number = Elements.atomicNumber(prefixed.group(2));
            int nucleons = Integer.parseInt(prefixed.group(1));
            // A running number before the symbol is no mass number.
            boolean plausible = number > 0 && Math.abs(nucleons - Elements.mass(number)) < 2.5 + number / 8.0;
            return plausible && nucleons <= 3 * number ? Optional.of(of(number, nucleons)) : Optional.empty();
        }
        Matcher keyword = KEYWORD.matcher(label);
        int number = Elements.atomicNumber(label);
        return number > 0 && keyword.find()
                ? Optional.of(of(number, Double.parseDouble(keyword.group(1))))
                : Optional.empty();
    }

    /** The isotope of an element with this mass number, or with this mass if it is not whole. */
    static Isotope of(int atomicNumber, double mass) {
        String symbol = Elements.symbol(atomicNumber);
        return new Isotope(symbol, mass == Math.rint(mass) ? MASSES.getOrDefault(symbol + (int) mass, mass) : mass);
    }
}
