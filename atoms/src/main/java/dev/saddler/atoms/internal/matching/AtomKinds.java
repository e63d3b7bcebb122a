package dev.saddler.atoms.internal.matching;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which atoms of two structures are alike: those of one element and, if both list the same masses, of one mass.
 *
 * @param ofStart a number for each atom, equal for like ones
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record AtomKinds(int[] ofStart, int[] ofEnd) {
    /** Throws an {@link InvalidInputException} if the two do not have the same atoms in some order. */
    public static AtomKinds of(Structure start, Structure end) {
        Map<String, Long> before = counts(labels(start, false));
        Map<String, Long> after = counts(labels(end, false));
        if (!before.equals(after)) {
            String differences = Stream.concat(before.keySet().stream(), after.keySet().stream())
                    .distinct()
                    .filter(symbol -> !Objects.equals(before.get(symbol), after.get(symbol)))
                    .map(symbol -> Text.printable(symbol) + ": " + before.getOrDefault(symbol, 0L) + " and "
                            + after.getOrDefault(symbol, 0L))
                    .collect(Collectors.joining(", "));
            throw new InvalidInputException("the start and the end have different numbers of atoms of " + differences
                    + "; give two states of the same atoms");
        }
        boolean isotopes = counts(labels(start, true)).equals(counts(labels(end, true)));
        List<String> kinds = labels(start, isotopes).stream().distinct().toList();
        return new AtomKinds(
                labels(start, isotopes).stream().mapToInt(kinds::indexOf).toArray(),
                labels(end, isotopes).stream().mapToInt(kinds::indexOf).toArray());
    }

    private static List<String> labels(Structure structure, boolean withMass) {
        double[] masses = structure.masses();
        return IntStream.range(0, structure.size())
                .mapToObj(atom -> structure.symbol(atom) + (withMass ? " " + masses[atom] : ""))
                .toList();
    }

    private static Map<String, Long> counts(List<String> labels) {
        return labels.stream().collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
    }
}
