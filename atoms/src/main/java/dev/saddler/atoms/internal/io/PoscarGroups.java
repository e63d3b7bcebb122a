package dev.saddler.atoms.internal.io;

import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A POSCAR's lines of elements and counts. They must match the POTCAR, in which one element may have several entries. */
public record PoscarGroups(List<String> names, List<Integer> counts) {
    /** The key of {@link Structure#info} that keeps groups which the symbols alone do not give, as "Cu:29 Cu_pv:1". */
    private static final String KEY = "poscar_groups";

    /** The groups that a structure was read in, if they still fit it, and otherwise its runs of equal symbols. */
    public static PoscarGroups of(Structure structure) {
        var kept = new PoscarGroups(new ArrayList<>(), new ArrayList<>());
        for (String word : Text.words(structure.info().getOrDefault(KEY, ""))) {
            int colon = word.lastIndexOf(':');
            if (colon > 0 && word.substring(colon + 1).matches("[0-9]{1,7}")) {
                kept.names.add(word.substring(0, colon));
                kept.counts.add(Integer.parseInt(word.substring(colon + 1)));
            }
        }
        return kept.fit(structure) ? kept : runs(structure);
    }

    private static PoscarGroups runs(Structure structure) {
        var runs = new PoscarGroups(new ArrayList<>(), new ArrayList<>());
        for (int atom = 1, first = 0; atom <= structure.size(); atom++) {
            if (atom == structure.size() || !structure.symbol(atom).equals(structure.symbol(first))) {
                runs.names.add(structure.symbol(first));
                runs.counts.add(atom - first);
                first = atom;
            }
        }
        return runs;
    }

    private boolean fit(Structure structure) {
        if (counts.stream().mapToLong(Integer::longValue).sum() != structure.size()) {
            return false;
        }
        List<String> symbols = symbols();
        return IntStream.range(0, structure.size())
                .allMatch(atom -> Elements.atomicNumber(symbols.get(atom)) == structure.atomicNumber(atom));
    }

    /** The name of each atom's group. */
    List<String> symbols() {
        List<String> symbols = new ArrayList<>();
        for (int kind = 0; kind < names.size(); kind++) {
            symbols.addAll(Collections.nCopies(counts.get(kind), names.get(kind)));
        }
        return symbols;
    }

    /** The keys that keep these groups in a structure: none if its symbols give them. */
    Map<String, String> info(Structure structure) {
        return equals(runs(structure))
                ? Map.of()
                : Map.of(
                        KEY,
                        IntStream.range(0, names.size())
                                .mapToObj(kind -> names.get(kind) + ":" + counts.get(kind))
                                .collect(Collectors.joining(" ")));
    }
}
