package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the charge and the multiplicity on line 2 of an XYZ frame, in the spellings that people and programs use. */
final class StateComment {
    private static final String CHARGE = "(?:total_|net_)?charge|chrg|chg";
    private static final String MULTIPLICITY = "(?:spin_?)?mult(?:iplicity)?";
    private static final String UNPAIRED = "n?uhf|unpaired(?:_electrons)?";

    private static final Pattern KEY = Pattern.compile("(?i)" + CHARGE + "|" + MULTIPLICITY + "|" + UNPAIRED + "|spin");
    private static final Pattern PROSE = Pattern.compile("(?i)(?<![\\w.])("
            + KEY.pattern().substring(4) + ")(?:\\s*[:=]\\s*|\\s+)([-+]?\\d{1,3})(?:\\.0*)?(?![\\w.]*\\w)");

    /** The whole line as in a Gaussian input. */
    private static final Pattern PAIR = Pattern.compile("\\s*([-+]?\\d)[\\s,]+([1-9])\\s*");

    private StateComment() {}

    /**
     * The structure in the state that the line gives. The keys that gave it are removed from {@code keys}.
     *
     * @param prose the line if it is free text, and otherwise empty
     */
    static Structure apply(Structure atoms, Map<String, String> keys, String prose) {
        Map<String, Integer> found = new LinkedHashMap<>();
        for (Matcher match = PROSE.matcher(prose); match.find(); ) {
            found.putIfAbsent(kind(match.group(1)), Integer.parseInt(match.group(2)));
        }
        for (String key : List.copyOf(keys.keySet())) {
            boolean own = key.equals("charge") || key.equals("multiplicity");
            // Free text has "charge=0, multiplicity=1".
            String value = Objects.requireNonNull(keys.get(key)).replaceFirst("[,;]$", "");
            if (own || (KEY.matcher(key).matches() && value.matches("[-+]?\\d{1,3}(\\.0*)?"))) {
                keys.remove(key);
                found.merge(kind(key), integer(key, value), (old, given) -> own ? given : old);
            }
        }
        Matcher pair = PAIR.matcher(prose);
        if (pair.matches() && fits(atoms, Integer.parseInt(pair.group(1)), Integer.parseInt(pair.group(2)))) {
            return atoms.withCharge(Integer.parseInt(pair.group(1))).withMultiplicity(Integer.parseInt(pair.group(2)));
        }
        Integer charge = found.get("charge");
        Structure charged = charge == null ? atoms : atoms.withCharge(charge);
        return Optional.ofNullable(found.get("multiplicity"))
                .or(() -> Optional.ofNullable(found.get("unpaired")).map(unpaired -> unpaired + 1))
                // Programs mean 2S or 2S + 1 by "spin". The number of electrons allows just one of the two.
                .or(() -> Optional.ofNullable(found.get("spin"))
                        .filter(spin -> spin >= 0)
                        .map(spin -> spin > 0 && fits(atoms, charged.charge().orElse(0), spin) ? spin : spin + 1))
                .map(charged::withMultiplicity)
                .orElse(charged);
    }

    private static String kind(String key) {
        String lower = key.toLowerCase(Locale.ROOT);
        return lower.matches(CHARGE)
                ? "charge"
                : lower.matches(MULTIPLICITY) ? "multiplicity" : lower.matches(UNPAIRED) ? "unpaired" : "spin";
    }

    private static boolean fits(Structure atoms, int charge, int multiplicity) {
        long electrons =
                IntStream.range(0, atoms.size()).mapToLong(atoms::atomicNumber).sum() - charge;
        return (electrons + multiplicity) % 2 == 1;
    }

    private static int integer(String key, String value) {
        try {
            return Numbers.parseInt(value);
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(key + ": " + fault.getMessage(), fault);
        }
    }
}
