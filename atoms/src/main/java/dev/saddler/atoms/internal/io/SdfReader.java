package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parses each molecule of a MOL or SDF file, V2000 or V3000, with its formal charges, radicals and isotopes. */
final class SdfReader extends FrameReader {
    private static final Pattern COUNTS = Pattern.compile("(?i)[\\s0-9]+V([23])000\\s*");

    /** A coordinate of V2000 has four decimals, and a long one touches the one before it. */
    private static final Pattern TOUCHING = Pattern.compile("(?<=\\.[0-9]{4})(?=-?[0-9]+\\.)");

    private AtomList atoms = new AtomList();
    private final Map<Integer, Integer> charges = new HashMap<>();
    private final Map<Integer, Integer> radicals = new HashMap<>();
    private final Map<Integer, Integer> bondOrders = new HashMap<>();

    SdfReader(String text, String source) {
        super(text, source);
    }

    static boolean recognises(List<String> head) {
        return head.stream().limit(6).anyMatch(row -> COUNTS.matcher(row).matches());
    }

    @Override
    void read(Consumer<Frame> frames) {
        int first = 0;
        for (line = 0; line < lines.length; line++) {
            Matcher counts = COUNTS.matcher(lines[line]);
            if (lines[line].strip().equals("$$$$")) {
                first = line + 1;
            } else if (counts.matches()) {
                String name = line - 3 >= first ? lines[line - 3].strip() : "";
                if (line - 2 >= first && lines[line - 2].stripTrailing().endsWith("2D")) {
                    throw new InvalidInputException("this MOL file is a 2D drawing; export it with 3D coordinates");
                }
                atoms = new AtomList();
                List.of(charges, radicals, bondOrders).forEach(Map::clear);
                if (counts.group(1).equals("2")) {
                    readV2000();
                } else {
                    readV3000();
                }
                frames.accept(frame(name));
            }
        }
    }

    private void readV2000() {
        int[] counts = fields(lines[line], 2);
        for (int atom = 0; atom < counts[0]; atom++) {
            List<String> words = Text.words(TOUCHING.matcher(next()).replaceAll(" "));
            double[] position = AtomList.position(words, 0);
            atoms.add(words.size() > 3 ? words.get(3) : "?", position);
            int code = words.size() > 5 ? Numbers.parseInt(words.get(5)) : 0;
            if (code == 4) {
                radicals.put(atom, 2);
            } else if (code > 0) {
                charges.put(atom, 4 - code);
            }
        }
        for (int bond = 0; bond < counts[1]; bond++) {
            int[] fields = fields(next(), 3);
            addBond(fields[0], fields[1], fields[2]);
        }
        boolean superseded = false;
        for (List<String> words = Text.words(next()); !isEnd(words); words = Text.words(next())) {
            String key = words.size() > 2 && words.get(0).equals("M") ? words.get(1) : "";
            if (!superseded && key.matches("CHG|RAD")) {
                // Either line replaces all that the atom block says of charges and radicals.
                superseded = true;
                List.of(charges, radicals).forEach(Map::clear);
            }
            for (int at = 3; key.matches("CHG|RAD|ISO") && at + 1 < words.size(); at += 2) {
                set(key, Numbers.parseInt(words.get(at)) - 1, words.get(at + 1));
            }
        }
    }

    private void readV3000() {
        String block = "";
        for (List<String> words = continued(); !isEnd(words); words = continued()) {
            if (words.size() > 3 && words.get(2).matches("BEGIN|END")) {
                block = words.get(2).equals("BEGIN") ? words.get(3) : "";
            } else if (block.equals("ATOM")) {
                double[] position = AtomList.position(words, 4);
                atoms.add(words.get(3), position);
                words.stream()
                        .map(word -> word.split("=", 2))
                        .filter(pair -> pair.length == 2)
                        .forEach(pair -> set(pair[0], atoms.size() - 1, pair[1]));
            } else if (block.equals("BOND") && words.size() > 5) {
                addBond(Numbers.parseInt(words.get(4)), Numbers.parseInt(words.get(5)), Numbers.parseInt(words.get(3)));
            }
        }
    }

    /** The words of a line of V3000, which goes on in the next if it ends in a hyphen. */
    private List<String> continued() {
        String row = next().stripTrailing();
        while (row.endsWith("-")) {
            row = row.substring(0, row.length() - 1)
                    + next().replaceFirst("^\\s*M\\s+V30 ?", "").stripTrailing();
        }
        return Text.words(row);
    }

    private void set(String key, int atom, String value) {
        if (atom < 0 || atom >= atoms.size()) {
            throw new InvalidInputException("there is no atom " + (atom + 1) + "; correct its number");
        }
        switch (key) {
            case "CHG" -> charges.put(atom, Numbers.parseInt(value));
            case "RAD" -> radicals.put(atom, Numbers.parseInt(value));
            case "ISO", "MASS" -> atoms.setMass(atom, Numbers.parse(value));
            default -> {}
        }
    }

    /** Types above 3 are aromatic or queries, and count as single. */
    private void addBond(int first, int second, int type) {
        bondOrders.merge(first - 1, type > 3 ? 1 : type, Integer::sum);
        bondOrders.merge(second - 1, type > 3 ? 1 : type, Integer::sum);
    }

    private Frame frame(String name) {
        boolean hydrogens = IntStream.range(0, atoms.size()).anyMatch(atom -> atoms.atomicNumber(atom) == 1);
        for (int atom = 0; !hydrogens && atom < atoms.size(); atom++) {
            if (atoms.atomicNumber(atom) == 6
                    && bondOrders.getOrDefault(atom, 0) < 4
                    && !charges.containsKey(atom)
                    && !radicals.containsKey(atom)) {
                throw new InvalidInputException("this MOL file leaves its hydrogens implicit: it has none, and carbon "
                        + (atom + 1) + " has a free valence; export it with all hydrogens, or as XYZ if it has none");
            }
        }
        // A radical is 1 for a singlet, 2 for a doublet and 3 for a triplet. Their spins are taken to be parallel.
        int unpaired = radicals.values().stream()
                .mapToInt(radical -> Math.max(0, radical - 1))
                .sum();
        return atoms.frame(1, plain -> {
            Structure charged = plain.withCharge(
                    charges.values().stream().mapToInt(Integer::intValue).sum());
            Structure named = name.isEmpty() ? charged : charged.withName(name);
            return unpaired > 0 ? named.withMultiplicity(unpaired + 1) : named;
        });
    }

    /** The first whole numbers of a line, in fields of three characters that may touch. */
    private static int[] fields(String row, int count) {
        List<String> words = Text.words(row);
        if (words.size() >= count && words.stream().limit(count).allMatch(word -> word.length() <= 3)) {
            return words.stream().limit(count).mapToInt(Numbers::parseInt).toArray();
        }
        String padded = row + " ".repeat(3 * count);
        return IntStream.range(0, count)
                .map(k -> Numbers.parseInt(padded.substring(3 * k, 3 * k + 3)))
                .toArray();
    }

    private static boolean isEnd(List<String> words) {
        return words.size() > 1 && words.get(0).equals("M") && words.get(1).equals("END");
    }

    private String next() {
        if (nextWords(Text::words).isEmpty()) {
            throw new InvalidInputException(
                    "the MOL file ends before its line M  END; check the counts, and that it is whole");
        }
        return lines[line];
    }
}
