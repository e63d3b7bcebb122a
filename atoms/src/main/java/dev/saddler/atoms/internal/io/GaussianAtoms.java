package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The atom lines of a molecule in Gaussian's notation, which ORCA's {@code gzmt} has too. */
final class GaussianAtoms {
    final AtomList atoms = new AtomList();
    final List<double[]> translations = new ArrayList<>();
    private final ZMatrix matrix = new ZMatrix();
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Double> variables;

    /** {@code variables} has the values of a Z-matrix, by their names in lower case. */
    GaussianAtoms(Map<String, Double> variables) {
        this.variables = variables;
    }

    void add(List<String> given) {
        String label = given.get(0).toLowerCase(Locale.ROOT);
        if (label.equals("tv")) {
            translations.add(AtomList.position(given, 1));
            return;
        }
        if (label.matches("(.*-)?bq.*")) {
            throw new InvalidInputException("ghost atoms cannot be computed here; remove them");
        }
        // An ONIOM layer, and the link atom after it, end the line.
        List<String> words = given.stream()
                .skip(1)
                .takeWhile(word -> !word.matches("[HMLhml]") || variables.containsKey(word.toLowerCase(Locale.ROOT)))
                .toList();
        boolean coded = words.size() == 4 && words.get(0).matches("0|-1");
        double[] position = coded || words.size() == 3
                ? matrix.add(words.stream()
                        .skip(coded ? 1 : 0)
                        .mapToDouble(this::value)
                        .toArray())
                : placed(words);
        labels.add(label);
        if (!label.matches("x[0-9]*")) {
            atoms.add(given.get(0).replaceFirst("^([0-9]+)-.*", "$1"), position);
            for (int axis = 0; coded && words.get(0).equals("-1") && axis < 3; axis++) {
                atoms.freeze(axis);
            }
        }
    }

    private double[] placed(List<String> words) {
        if (words.size() == 7 ? !words.get(6).equals("0") : words.size() > 7 || words.size() % 2 == 1) {
            throw new InvalidInputException("the atom has " + words.size()
                    + " values; give x, y and z, or a Z-matrix line of a distance, an angle and a dihedral");
        }
        int[] partners = new int[words.size() / 2];
        double[] values = new double[partners.length];
        for (int k = 0; k < partners.length; k++) {
            String partner = words.get(2 * k);
            partners[k] = partner.matches("[0-9]{1,9}")
                    ? Integer.parseInt(partner) - 1
                    : labels.indexOf(partner.toLowerCase(Locale.ROOT));
            values[k] = value(words.get(2 * k + 1));
        }
        return matrix.add(partners, values);
    }

    private double value(String word) {
        Double named = variables.get(word.replaceFirst("^[-+]", "").toLowerCase(Locale.ROOT));
        if (named == null && word.matches("[-+]?[A-Za-z]\\w*")) {
            throw new InvalidInputException(
                    "the variable " + Text.quote(word) + " has no value; give it one below the atoms");
        }
        return named == null ? Numbers.parse(word) : word.startsWith("-") ? -named : named;
    }
}
