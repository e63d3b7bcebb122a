package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.Column;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Collects the atoms of one frame. Isotopes become their elements, with a column of masses. */
final class AtomList {
    private final List<String> symbols = new ArrayList<>();
    private final List<double[]> positions = new ArrayList<>();
    private final Map<Integer, Double> masses = new HashMap<>();
    private final BitSet frozen = new BitSet();

    int size() {
        return symbols.size();
    }

    /** Adds an atom whose label must name an element or an isotope. */
    void add(String label, double[] position) {
        symbols.add(label);
        positions.add(position);
        Isotopes.of(label).ifPresent(isotope -> setIsotope(size() - 1, isotope));
        if (Elements.atomicNumber(symbols.get(size() - 1)) == 0) {
            throw new InvalidInputException(
                    Text.quote(label) + " is no element; name each atom by a symbol from H to Cm");
        }
    }

    int atomicNumber(int atom) {
        return Elements.atomicNumber(symbols.get(atom));
    }

    /** Gives an atom a mass number, or a mass in daltons. */
    void setMass(int atom, double mass) {
        setIsotope(atom, Isotopes.of(atomicNumber(atom), mass));
    }

    private void setIsotope(int atom, Isotopes.Isotope isotope) {
        symbols.set(atom, isotope.symbol());
        masses.put(atom, isotope.mass());
    }

    /** Freezes a coordinate of the atom that was added last. */
    void freeze(int axis) {
        frozen.set(3 * (size() - 1) + axis);
    }

    /** The frame, with its positions multiplied by {@code unit}, and completed by {@code finish}. */
    Frame frame(double unit, UnaryOperator<Structure> finish) {
        double[] x = positions.stream()
                .flatMapToDouble(Arrays::stream)
                .map(value -> unit * value)
                .toArray();
        boolean[] free = new boolean[x.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = !frozen.get(i);
        }
        Structure structure = finish.apply(Structure.of(symbols, x).withFree(free));
        return new Frame(structure, masses.isEmpty() ? List.of() : List.of(massColumn(structure, masses)));
    }

    /** The elements' masses, except where {@code given} has one for an atom. */
    static Column massColumn(Structure structure, Map<Integer, Double> given) {
        double[] usual = structure.masses();
        return new Column(
                "masses",
                "R",
                1,
                IntStream.range(0, usual.length)
                        .mapToObj(atom -> Double.toString(given.getOrDefault(atom, usual[atom])))
                        .toList());
    }

    /** Three numbers, from the word at {@code from} on. */
    static double[] position(List<String> words, int from) {
        if (words.size() < from + 3) {
            throw new InvalidInputException("the line has too few values; give x, y and z with spaces between them");
        }
        return words.subList(from, from + 3).stream()
                .mapToDouble(Numbers::parse)
                .toArray();
    }
}
