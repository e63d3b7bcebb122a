package dev.saddler.internal.text;

import dev.saddler.InvalidInputException;
import java.util.Locale;
import java.util.OptionalDouble;

/** Reads numbers in the spellings that files have, the same in every locale. */
public final class Numbers {
    /** A {@code double} holds any whole number of so many digits exactly. */
    private static final int EXACT_DIGITS = 15;

    private Numbers() {}

    /**
     * Reads a finite decimal number, with a Unicode minus or dash, and with an exponent after E or Fortran's D. Empty
     * for anything else, NaN and Java's {@code 1f} and {@code 0x1p3} included.
     */
    public static OptionalDouble tryParse(String text) {
        double plain = plain(text);
        if (!Double.isNaN(plain)) {
            return OptionalDouble.of(plain);
        }
        char[] letters = text.strip().toCharArray();
        for (int i = 0; i < letters.length; i++) {
            char letter = letters[i];
            if (letter == 'D' || letter == 'd' || letter == 'E' || letter == 'e') {
                letters[i] = 'e';
            } else if (letter == '\u2212' || letter == '\u2013') {
                letters[i] = '-';
            } else if ((letter < '0' || letter > '9') && letter != '.' && letter != '-' && letter != '+') {
                return OptionalDouble.empty();
            }
        }
        try {
            double value = Double.parseDouble(new String(letters));
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException malformed) {
            return OptionalDouble.empty();
        }
    }

    /**
     * A short number such as {@code -1.25}, which is most of any file; otherwise NaN. Its digits and its power of ten are
     * exact, so their quotient is rounded correctly.
     */
    private static double plain(String text) {
        boolean negative = text.startsWith("-");
        boolean fraction = false;
        int digits = 0;
        long whole = 0;
        long power = 1;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter == '.' && !fraction) {
                fraction = true;
            } else if (letter >= '0' && letter <= '9' && digits++ < EXACT_DIGITS) {
                whole = 10 * whole + (letter - '0');
                power *= fraction ? 10 : 1;
            } else {
                return Double.NaN;
            }
        }
        return digits == 0 ? Double.NaN : (negative ? -1.0 : 1.0) * whole / power;
    }

    /** As {@link #tryParse}, but throws {@link InvalidInputException}. The caller adds the place to its message. */
    public static double parse(String text) {
        OptionalDouble value = tryParse(text);
        if (value.isPresent()) {
            return value.getAsDouble();
        }
        boolean comma = tryParse(text.replace(',', '.')).isPresent();
        throw new InvalidInputException(Text.quote(text)
                + (comma
                        ? " has a comma; write a decimal point, and no thousands separator"
                        : " is not a finite number; write one such as -1.5 or 2e-3"));
    }

    /** Reads a whole number, which may be written as {@code 3.0} or {@code 1e6}. Throws as {@link #parse} does. */
    public static long parseWhole(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException notPlain) {
            double value = tryParse(text).orElse(Double.NaN);
            if (value == Math.rint(value) && Math.abs(value) < 0x1p63) {
                return (long) value;
            }
            throw new InvalidInputException(Text.quote(text) + " is not a whole number; write one such as 2", notPlain);
        }
    }

    /** A number for a message: six significant digits at most, and an exponent only if it is very small or large. */
    public static String brief(double value) {
        return String.format(Locale.ROOT, "%.6g", value).replaceFirst("(\\.\\d*[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
    }

    /** As {@link #parseWhole}, within the range of an {@code int}. */
    public static int parseInt(String text) {
        long value = parseWhole(text);
        if (value != (int) value) {
            throw new InvalidInputException(Text.quote(text) + " is too large; stay within " + Integer.MAX_VALUE);
        }
        return (int) value;
    }
}
