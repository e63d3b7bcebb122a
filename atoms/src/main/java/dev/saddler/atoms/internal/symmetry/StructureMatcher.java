package dev.saddler.atoms.internal.symmetry;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.InteractionRange;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.SiteGrid;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for an isometry and a permutation of like atoms that map one structure onto another.
 *
 * <ol>
 * <li>Compare the sorted {@link AtomInvariants}.
 * <li>Enumerate the isometries that map one or two anchor atoms onto atoms with the same invariants. In a slab or a
 * crystal, the linear part runs over the point group of the lattice.
 * <li>For each, pair every atom with the nearest free candidate, refine the motion by least squares, and accept if
 * every atom is within the tolerance.
 * </ol>
 */
public final class StructureMatcher {
    /**
     * Atoms are paired within this many tolerances, since a motion found from the anchors alone misplaces the others.
     */
    private static final double PAIRING_FACTOR = 4;
    /**
     * The range of the invariants in a cell, in nearest-neighbour distances. It covers two shells of an fcc crystal.
     */
    private static final double RANGE = 1.6;

    /** The relative error up to which a map preserves the lattice. Reducing a skewed cell adds up its rounding errors. */
    private static final double SAME_PRODUCT = 1e-4;

    private final Lattice lattice;
    private final AtomInvariants a;
    private final AtomInvariants b;
    private final double tolerance;
    private final double pairingTolerance;

    private StructureMatcher(Structure first, Structure second, double tolerance) {
        this.tolerance = tolerance;
        pairingTolerance = PAIRING_FACTOR * tolerance;
        lattice = new Lattice(first).reduced();
        double range = lattice.rank() == 0 ? 0 : RANGE * nearestToFirst(first.positions());
        Map<String, Integer> labels = new HashMap<>();
        a = new AtomInvariants(first, lattice, range, labels);
        b = new AtomInvariants(second, lattice, range, labels);
    }

    /**
     * Whether a symmetry takes each atom of {@code a} to within {@code tolerance} of an atom of {@code b} that has the same
     * label and is frozen alike. Structures with different lattices, charges or multiplicities are never the same.
     * Fragments are those of an {@link InteractionRange#estimated} range.
     */
    public static boolean same(Structure a, Structure b, double tolerance) {
        return a.size() == b.size()
                && a.charge().equals(b.charge())
                && a.multiplicity().equals(b.multiplicity())
                && new Lattice(a).matches(new Lattice(b))
                && same(a, fragments(a), b, fragments(b), tolerance);
    }

    private static List<Fragment> fragments(Structure structure) {
        var lattice = new Lattice(structure);
        return new Fragments(structure, lattice, InteractionRange.estimated(new Spacing(structure, lattice))).atStart();
    }

    /** Whether the fragments of two states of one system match in pairs, each pair by a symmetry of its own. */
    static boolean same(Structure a, List<Fragment> ofA, Structure b, List<Fragment> ofB, double tolerance) {
        if (ofA.size() != ofB.size()
                || (ofA.size() == 1 && !ofA.get(0).lattice().matches(ofB.get(0).lattice()))) {
            // Two copies of a point may lie on either side of the range's limit.
            return new StructureMatcher(a, b, tolerance).anyMotionMatches();
        }
        List<Structure> unpaired =
                new ArrayList<>(ofB.stream().map(fragment -> fragment.of(b)).toList());
        for (Fragment fragment : ofA) {
            Structure own = fragment.of(a);
            Optional<Structure> partner = unpaired.stream()
                    .filter(other -> own.size() == other.size()
                            && fragment.lattice().matches(new Lattice(other))
                            && new StructureMatcher(own, other, tolerance).anyMotionMatches())
                    .findFirst();
            if (partner.isEmpty()) {
                return false;
            }
            unpaired.remove(partner.get());
        }
        return true;
    }

    private double nearestToFirst(double[] x) {
        double nearest = IntStream.range(0, lattice.rank())
                .mapToDouble(axis -> Vectors.norm(lattice.vector(axis)))
                .min()
                .orElseThrow();
        for (int atom = 1; 3 * atom < x.length; atom++) {
            double[] between = Vectors3.between(x, 0, atom);
            lattice.minimumImage(between, 0);
            nearest = Math.min(nearest, Vectors.norm(between));
        }
        return nearest;
    }

    /** The symmetries that take each atom of one structure to within the tolerance of a like atom of another in its cell. */
    public static Stream<AtomMap> maps(Structure from, Structure to, double tolerance) {
        return new StructureMatcher(from, to, tolerance).maps();
    }

    private boolean anyMotionMatches() {
        return maps().findAny().isPresent();
    }

    private Stream<AtomMap> maps() {
        if (!a.matchesSorted(b, pairingTolerance)) {
            return Stream.empty();
        }
        int[] order = a.outliersFirst();
        Stream<Isometry> motions = switch (lattice.rank()) {
            case 0 -> aboutCentre();
            case 1 -> aboutAxis();
            default -> {
                List<Isometry> operations = latticePointGroup();
                yield candidates(order[0])
                        .flatMap(q -> operations.stream()
                                .map(operation -> operation.translated(a.position(order[0]), b.position(q))));
            }
        };
        var sites = new SiteGrid(lattice, b.x, Math.max(pairingTolerance, Double.MIN_NORMAL));
        return motions.map(motion -> match(motion, order, sites)).flatMap(Optional::stream);
    }

    /**
     * Candidates for a cluster. The anchors are the atom furthest from the centroid, and the one furthest from that
     * axis.
     */
    private Stream<Isometry> aboutCentre() {
        int p = largest(atom -> a.values[atom]);
        if (a.values[p] <= tolerance) {
            return Stream.of(Isometry.IDENTITY);
        }
        double[] axis = a.position(p);
        int q = largest(atom -> Vectors.norm(Vectors3.cross(axis, a.position(atom))));
        double distance = Math.sqrt(Vectors3.squaredDistance(a.x, p, q));
        return candidates(p)
                .flatMap(i -> candidates(q)
                        .filter(j ->
                                Math.abs(Math.sqrt(Vectors3.squaredDistance(b.x, i, j)) - distance) <= pairingTolerance)
                        .flatMap(j -> operations(axis, a.position(q), b.position(i), b.position(j))));
    }

    /** Candidates for a wire. The anchor is the atom furthest from its axis. */
    private Stream<Isometry> aboutAxis() {
        double[] axis = lattice.vector(0);
        double[] centreA = Isometry.mean(a.x, atom -> 1);
        double[] centreB = Isometry.mean(b.x, atom -> 1);
        int p = largest(atom -> Vectors.norm(Vectors3.cross(axis, Vectors.sum(a.position(atom), -1, centreA))));
        double[] reference = Vectors.sum(a.position(p), -1, centreA);
        return candidates(p)
                .flatMap(q -> Stream.of(axis, Vectors.scale(axis.clone(), -1))
                        .flatMap(image -> operations(axis, reference, image, Vectors.sum(b.position(q), -1, centreB)))
                        .map(operation -> operation.translated(a.position(p), b.position(q))));
    }

    /**
     * The rotation and the reflection that map an axis to a new one, and a reference vector into the half plane of the
     * new reference.
     */
    private static Stream<Isometry> operations(
            double[] axis, double[] reference, double[] newAxis, double[] newReference) {
        double[][] from = triad(axis, reference);
        double[][] to = triad(newAxis, newReference);
        double[][] mirrored = {to[0], to[1], Vectors.scale(to[2].clone(), -1)};
        return Stream.of(Isometry.mapping(from, to), Isometry.mapping(from, mirrored));
    }

    /** A right-handed orthonormal basis, by Gram-Schmidt from the axis and the reference vector. */
    private static double[][] triad(double[] axis, double[] reference) {
        // The Cartesian axes replace a reference vector that is parallel to the axis.
        List<double[]> basis = Vectors.orthonormalize(List.of(
                axis.clone(), reference.clone(), new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1
                }));
        return new double[][] {basis.get(0), basis.get(1), Vectors3.cross(basis.get(0), basis.get(1))};
    }

    /**
     * The orthogonal maps that take each basis vector of a slab or a crystal to a combination of the basis with
     * coefficients −1, 0 or 1. As the cell is reduced, these are the point group of its lattice.
     */
    private List<Isometry> latticePointGroup() {
        boolean slab = lattice.rank() == 2;
        double[] normal = Vectors3.cross(lattice.vector(0), lattice.vector(1));
        double[][] basis = {lattice.vector(0), lattice.vector(1), slab ? normal : lattice.vector(2)};
        List<double[]> sums = new ArrayList<>();
        for (int code = 0; code < 27; code++) {
            double[] sum = new double[3];
            for (int k = 0, rest = code; k < 3; k++, rest /= 3) {
                Vectors.add(sum, rest % 3 - 1, basis[k]);
            }
            sums.add(sum);
        }
        List<double[][]> found = List.<double[][]>of(new double[0][]);
        for (int k = 0; k < 3; k++) {
            found = found.stream()
                    .flatMap(images -> sums.stream().map(sum -> {
                        double[][] longer = Arrays.copyOf(images, images.length + 1);
                        longer[images.length] = sum;
                        return longer;
                    }))
                    .filter(images -> preservesProducts(basis, images))
                    .toList();
        }
        return found.stream()
                .filter(images -> !slab
                        || Vectors.norm(Vectors3.cross(images[2], normal))
                                <= SAME_PRODUCT * Vectors.dot(normal, normal))
                .map(images -> Isometry.mapping(basis, images))
                .toList();
    }

    private static boolean preservesProducts(double[][] basis, double[][] images) {
        int last = images.length - 1;
        return IntStream.rangeClosed(0, last)
                .allMatch(k -> Math.abs(Vectors.dot(images[k], images[last]) - Vectors.dot(basis[k], basis[last]))
                        <= SAME_PRODUCT * Vectors.norm(basis[k]) * Vectors.norm(basis[last]));
    }

    /**
     * Pairs each moved atom greedily with its nearest candidate, and tests the residuals, if necessary after a best
     * fit.
     */
    private Optional<AtomMap> match(Isometry motion, int[] order, SiteGrid sites) {
        double[] moved = new double[a.x.length];
        double[] places = new double[a.x.length];
        int[] partners = new int[order.length];
        boolean[] taken = new boolean[order.length];
        double[] offset = new double[3];
        for (int atom : order) {
            System.arraycopy(motion.apply(a.position(atom)), 0, moved, 3 * atom, 3);
            partners[atom] = -1;
            double least = pairingTolerance * pairingTolerance;
            for (int other : sites.near(moved, 3 * atom)) {
                if (taken[other] || !alike(atom, other)) {
                    continue;
                }
                for (int c = 0; c < 3; c++) {
                    offset[c] = b.x[3 * other + c] - moved[3 * atom + c];
                }
                lattice.minimumImage(offset, 0);
                double square = Vectors3.dot(offset, 0, offset, 0);
                if (square <= least) {
                    least = square;
                    partners[atom] = other;
                    for (int c = 0; c < 3; c++) {
                        places[3 * atom + c] = moved[3 * atom + c] + offset[c];
                    }
                }
            }
            if (partners[atom] < 0) {
                return Optional.empty();
            }
            taken[partners[atom]] = true;
        }
        if (within(moved, places)) {
            return Optional.of(new AtomMap(motion, partners));
        }
        Isometry fit = lattice.rank() < 2
                ? Isometry.bestFit(moved, places, atom -> 1)
                : Isometry.IDENTITY.translated(Isometry.mean(moved, atom -> 1), Isometry.mean(places, atom -> 1));
        return Optional.of(new AtomMap(motion, partners)).filter(map -> within(fit.apply(moved), places));
    }

    private boolean within(double[] x, double[] y) {
        double[] residual = Vectors.sum(x, -1, y);
        return IntStream.range(0, x.length / 3)
                .allMatch(atom -> Vectors3.dot(residual, 3 * atom, residual, 3 * atom) <= tolerance * tolerance);
    }

    private boolean alike(int atom, int other) {
        return a.kinds[atom] == b.kinds[other] && Math.abs(a.values[atom] - b.values[other]) <= pairingTolerance;
    }

    /** The atoms of b with the same kind and invariant as an atom of a. */
    private Stream<Integer> candidates(int atom) {
        return IntStream.range(0, b.kinds.length)
                .filter(other -> alike(atom, other))
                .boxed();
    }

    private int largest(IntToDoubleFunction measure) {
        return IntStream.range(0, a.kinds.length)
                .boxed()
                .max(Comparator.comparingDouble(measure::applyAsDouble))
                .orElseThrow();
    }
}
