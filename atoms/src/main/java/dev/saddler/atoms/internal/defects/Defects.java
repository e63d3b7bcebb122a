package dev.saddler.atoms.internal.defects;

import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the atoms whose surroundings are rare: their element, with the elements of their nearest neighbours. */
public final class Defects {
    /** Surroundings are rare up to so many atoms, which covers the neighbours of two vacancies, or up to this share of all. */
    private static final int FEW = 24;

    private static final double SHARE = 0.02;

    private Defects() {}

    /** The free atoms with rare surroundings or, if there are none, the first of those with the fewest neighbours. */
    public static int[] of(Contacts contacts) {
        int atoms = contacts.structure().size();
        Map<String, List<Integer>> classes = IntStream.range(0, atoms)
                .boxed()
                .collect(Collectors.groupingBy(atom -> label(contacts, atom), LinkedHashMap::new, Collectors.toList()));
        int[] rare = classes.values().stream()
                .filter(members -> members.size() <= Math.max(FEW, SHARE * atoms))
                .flatMapToInt(members -> members.stream().mapToInt(atom -> atom))
                .filter(contacts::moves)
                .sorted()
                .toArray();
        if (rare.length > 0) {
            return rare;
        }
        return new int[] {
            IntStream.range(0, atoms)
                    .filter(contacts::moves)
                    .boxed()
                    .min(Comparator.comparingInt(contacts::coordination))
                    .orElseThrow()
        };
    }

    /** The atoms that a displacement (3N) moves at least a third as far as any. */
    public static int[] moving(double[] displacement) {
        double least = Vectors3.maxNorm(displacement) / 3;
        return IntStream.range(0, displacement.length / 3)
                .filter(atom -> Vectors3.dot(displacement, 3 * atom, displacement, 3 * atom) >= least * least)
                .toArray();
    }

    static String label(Contacts contacts, int atom) {
        return contacts.of(atom)
                .mapToObj(contacts.structure()::symbol)
                .sorted(Comparator.naturalOrder())
                .collect(Collectors.joining(" ", contacts.structure().symbol(atom) + ": ", ""));
    }
}
