package dev.saddler.atoms.internal.thermo;

import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A molecule as a rigid body: the volume of its orientations, and how many of them are alike. */
public final class RigidRotor {
    /** In daltons. An element's mean mass and that of its main isotope mostly differ by less, and two isotopes by more. */
    private static final double SAME_MASS = 0.7;

    /** The order of the icosahedral group, which only a ring's rotations exceed. */
    private static final int LARGEST_GROUP = 60;

    private final double[] masses;
    /** The positions from the centre of mass. */
    private final double[] x;

    private final boolean linear;

    public RigidRotor(double[] positions, double[] masses, boolean linear) {
        this.masses = masses;
        this.linear = linear;
        x = Isometry.IDENTITY
                .translated(Isometry.mean(positions, atom -> masses[atom]), new double[3])
                .apply(positions);
    }

    /** The mass-weighted volume of all orientations: 4π I of a linear molecule, 8π² √(I₁I₂I₃) of any other. */
    public double orientationVolume() {
        double[][] inertia = new double[3][3];
        for (int atom = 0; atom < masses.length; atom++) {
            double[] r = position(atom);
            for (int i = 0; i < 9; i++) {
                inertia[i / 3][i % 3] +=
                        masses[atom] * ((i / 3 == i % 3 ? Vectors.dot(r, r) : 0) - r[i / 3] * r[i % 3]);
            }
        }
        Eigensystem moments = Eigensystem.of(inertia, 3);
        double large = Math.sqrt(moments.value(1) * moments.value(2));
        return linear ? 4 * Math.PI * large : 8 * Math.PI * Math.PI * large * Math.sqrt(moments.value(0));
    }

    /**
     * The number of proper rotations that take each atom to within a tolerance of one of the same kind and mass. A rotation
     * is fixed by the images of two atoms. Those that are found are completed to a group, since a structure that is only
     * nearly symmetric may pass for some of its rotations and not for their products.
     */
    public int symmetryNumber(int[] kinds, double tolerance) {
        if (linear) {
            return partners(Vectors.scale(x.clone(), -1), kinds, tolerance).isPresent() ? 2 : 1;
        }
        int p = furthest(atom -> Vectors.norm(position(atom)));
        int q = furthest(atom -> Vectors.norm(Vectors3.cross(position(p), position(atom))));
        List<List<Integer>> rotations = new ArrayList<>();
        for (int i : candidates(p, kinds, tolerance)) {
            for (int j : candidates(q, kinds, tolerance)) {
                if (i != j && Math.abs(distance(i, j) - distance(p, q)) <= 2 * tolerance) {
                    double[] turned = Isometry.bestFit(triangle(p, q), triangle(i, j), corner -> 1)
                            .apply(x);
                    partners(turned, kinds, 4 * tolerance)
                            .filter(map -> fits(map, tolerance))
                            .ifPresent(rotations::add);
                }
            }
        }
        return order(rotations);
    }

    private int[] candidates(int atom, int[] kinds, double tolerance) {
        double radius = Vectors.norm(position(atom));
        return IntStream.range(0, masses.length)
                .filter(other ->
                        alike(atom, other, kinds) && Math.abs(Vectors.norm(position(other)) - radius) <= tolerance)
                .toArray();
    }

    /** For each moved atom, the like atom within {@code reach} of it; empty unless each has one of its own. */
    private Optional<List<Integer>> partners(double[] moved, int[] kinds, double reach) {
        Set<Integer> partners = new LinkedHashSet<>();
        for (int atom = 0; atom < masses.length; atom++) {
            int own = atom;
            double[] place = Arrays.copyOfRange(moved, 3 * atom, 3 * atom + 3);
            OptionalInt partner = IntStream.range(0, masses.length)
                    .filter(other -> alike(own, other, kinds) && Vectors.distance(place, position(other)) <= reach)
                    .findFirst();
            if (partner.isEmpty() || !partners.add(partner.getAsInt())) {
                return Optional.empty();
            }
        }
        return Optional.of(List.copyOf(partners));
    }

    private boolean fits(List<Integer> map, double tolerance) {
        double[] image = map.stream()
                .flatMapToDouble(atom -> Arrays.stream(position(atom)))
                .toArray();
        return Vectors3.maxNorm(
                        Vectors.sum(Isometry.bestFit(x, image, atom -> 1).apply(x), -1, image))
                <= tolerance;
    }

    /** The size of the group that some permutations generate. */
    private static int order(List<List<Integer>> generators) {
        List<List<Integer>> group = new ArrayList<>(generators);
        Set<List<Integer>> seen = new HashSet<>(group);
        for (int next = 0; next < group.size() && group.size() <= LARGEST_GROUP; next++) {
            for (List<Integer> generator : generators) {
                List<Integer> product =
                        group.get(next).stream().map(generator::get).toList();
                if (seen.add(product)) {
                    group.add(product);
                }
            }
        }
        return Math.max(1, group.size() <= LARGEST_GROUP ? group.size() : generators.size());
    }

    private boolean alike(int atom, int other, int[] kinds) {
        return kinds[atom] == kinds[other] && Math.abs(masses[atom] - masses[other]) < SAME_MASS;
    }

    /** The centre of mass and two atoms. */
    private double[] triangle(int first, int second) {
        double[] corners = new double[9];
        System.arraycopy(x, 3 * first, corners, 3, 3);
        System.arraycopy(x, 3 * second, corners, 6, 3);
        return corners;
    }

    private double distance(int first, int second) {
        return Math.sqrt(Vectors3.squaredDistance(x, first, second));
    }

    private double[] position(int atom) {
        return Arrays.copyOfRange(x, 3 * atom, 3 * atom + 3);
    }

    private int furthest(IntToDoubleFunction measure) {
        return IntStream.range(0, masses.length)
                .boxed()
                .max(Comparator.comparingDouble(measure::applyAsDouble))
                .orElseThrow();
    }
}
