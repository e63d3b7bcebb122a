package dev.saddler.atoms.internal.coordinates;

import dev.saddler.Descriptors;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The descriptors 3 √(rₑ/r) of pairs of atoms, for their contact distance rₑ, which no rigid motion changes. The root predicts
 * the next force a tenth better than rₑ/r does, both for Hartree-Fock less GFN2-xTB and for GFN2 less GFN1. Each periodic image is a
 * pair of its own. The pairs are those with a free coordinate that are near in the first point asked for.
 */
public final class InverseDistances implements Descriptors {
    private static final double SCALE = 3;

    /** Pairs count up to this many contact distances: in a molecule, and among periodic images, which are many more. */
    private static final double RANGE = 8;

    private static final double PERIODIC_RANGE = 2.5;

    private final FreeCoordinates free;
    private final Lattice lattice;
    private final Spacing spacing;
    private final int[] variableOf;
    private final List<Pair> pairs = new ArrayList<>();

    /** {@code coordinates} are the pair's free ones, among all 3N, and {@code shift} is added to the first atom's position. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Pair(int first, int second, double[] shift, double contact, int[] coordinates, int[] variables) {}

    public InverseDistances(FreeCoordinates free, Lattice lattice, Spacing spacing) {
        this.free = free;
        this.lattice = lattice.reduced();
        this.spacing = spacing;
        variableOf = new int[free.total()];
        IntStream.range(0, free.count()).forEach(variable -> variableOf[free.coordinate(variable)] = variable);
    }

    @Override
    public Value[] at(double[] x) {
        double[] positions = free.positions(x);
        if (pairs.isEmpty()) {
            List<double[]> translations = translations();
            for (int i = 0; i < positions.length / 3; i++) {
                for (int j = 0; j < i; j++) {
                    addPairs(positions, i, j, translations);
                }
            }
        }
        return pairs.stream().map(pair -> value(pair, positions)).toArray(Value[]::new);
    }

    /** The sums of the cell's vectors with coefficients −1, 0 and 1. */
    private List<double[]> translations() {
        List<double[]> sums = new ArrayList<>(List.of(new double[3]));
        for (int axis = 0; axis < lattice.rank(); axis++) {
            double[] vector = lattice.vector(axis);
            for (double[] sum : List.copyOf(sums)) {
                sums.add(Vectors.sum(sum, 1, vector));
                sums.add(Vectors.sum(sum, -1, vector));
            }
        }
        return sums;
    }

    private void addPairs(double[] positions, int i, int j, List<double[]> translations) {
        int[] coordinates = IntStream.range(0, 6)
                .map(c -> 3 * (c < 3 ? i : j) + c % 3)
                .filter(free::isFree)
                .toArray();
        double[] plain = separation(positions, i, j);
        double[] nearest = plain.clone();
        lattice.minimumImage(nearest, 0);
        double contact = spacing.contact(i, j);
        for (double[] translation : translations) {
            double[] image = Vectors.sum(nearest, 1, translation);
            if (coordinates.length > 0
                    && Vectors.norm(image) < (lattice.rank() > 0 ? PERIODIC_RANGE : RANGE) * contact) {
                int[] variables =
                        Arrays.stream(coordinates).map(c -> variableOf[c]).toArray();
                pairs.add(new Pair(i, j, Vectors.sum(image, -1, plain), contact, coordinates, variables));
            }
        }
    }

    private static double[] separation(double[] positions, int i, int j) {
        double[] separation = new double[3];
        Arrays.setAll(separation, c -> positions[3 * i + c] - positions[3 * j + c]);
        return separation;
    }

    private static Value value(Pair pair, double[] positions) {
        double[] separation = Vectors.sum(separation(positions, pair.first, pair.second), 1, pair.shift);
        double r = Vectors.norm(separation);
        double value = SCALE * Math.sqrt(pair.contact / r);
        double[] slopes = new double[pair.coordinates.length];
        for (int k = 0; k < slopes.length; k++) {
            int c = pair.coordinates[k];
            slopes[k] = (c / 3 == pair.first ? -1 : 1) * value * separation[c % 3] / (2 * r * r);
        }
        return new Value(value, pair.variables, slopes);
    }
}
