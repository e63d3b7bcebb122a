package dev.saddler.atoms.internal.defects;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.symmetry.AtomMap;
import dev.saddler.atoms.internal.symmetry.StructureMatcher;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.escape.Push;
import dev.saddler.internal.escape.Surroundings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@link Pushes} on the defects of a relaxed structure, and its symmetries, as maps of the free coordinates. */
public final class AtomicSurroundings implements Surroundings {
    /** Symmetries times atoms. A large perfect crystal has more, and none of them is then used. */
    private static final int MOST_PAIRINGS = 5_000_000;

    private static final int LARGEST_POINT_GROUP = 120;

    /** The local symmetry is that of the atoms within this range of the defect, to this tolerance, in bond lengths. */
    private static final double LOCAL_RANGE = 1.2;

    private static final double LOCAL_TOLERANCE = 0.05;

    /** Atoms at distances from the defect's centre that differ by more, in bond lengths, are in different shells. */
    private static final double SHELL_GAP = 0.06;

    private final Contacts contacts;
    private final Structure structure;
    private final FreeCoordinates free;
    private final double[] minimum;
    private final int[] seeds;
    private final double tolerance;
    private final Pushes pushes;
    private final List<AtomMap> symmetries;
    private final List<UnaryOperator<double[]>> local;

    /**
     * @param seeds the atoms to push
     * @param tolerance how far an atom of the minimum may lie from its exact place; NaN if no symmetry may be used
     */
    public AtomicSurroundings(Contacts contacts, int[] seeds, double tolerance) {
        this.contacts = contacts;
        this.seeds = seeds;
        this.tolerance = tolerance;
        structure = contacts.structure();
        free = new FreeCoordinates(structure);
        minimum = free.gather(structure.positions());
        pushes = new Pushes(contacts, seeds);
        int most = Math.max(LARGEST_POINT_GROUP, MOST_PAIRINGS / structure.size());
        List<AtomMap> found = mapsFrom(structure).limit(most + 1L).toList();
        symmetries = found.size() > most ? List.of() : found;
        List<UnaryOperator<double[]>> ofSphere = Double.isNaN(tolerance) ? List.of() : ofSphere();
        local = ofSphere.size() > symmetries.size() ? ofSphere : List.of();
    }

    private Stream<AtomMap> mapsFrom(Structure other) {
        if (Double.isNaN(tolerance)) {
            return Stream.empty();
        }
        double[] masses = structure.masses();
        double[] probe = free.scatter(Vectors.random(free.count(), new SplittableRandom(0)), new double[free.total()]);
        // A turn must not take an atom's free axis to a frozen one, nor an atom to another isotope.
        return StructureMatcher.maps(other, structure, tolerance)
                .filter(map -> Vectors.norm(free.gather(map.displacement(probe))) > 1 - 1e-6
                        && IntStream.range(0, masses.length)
                                .allMatch(atom -> masses[atom] == masses[map.partners()[atom]]));
    }

    @Override
    public Push push(int number, SplittableRandom random) {
        Push all = pushes.draw(number, random);
        return new Push(free.gather(all.force()), all.leap().map(free::gather));
    }

    @Override
    public int places() {
        return (int) Arrays.stream(seeds)
                .map(atom -> symmetries.stream()
                        .mapToInt(map -> map.partners()[atom])
                        .min()
                        .orElse(atom))
                .distinct()
                .count();
    }

    @Override
    public List<UnaryOperator<double[]>> symmetries() {
        return symmetries.isEmpty()
                ? Surroundings.super.symmetries()
                : symmetries.stream()
                        .map(map -> about(minimum, map::displacement))
                        .toList();
    }

    @Override
    public Optional<UnaryOperator<double[]>> mapFrom(double[] other) {
        return mapsFrom(structure.withPositions(free.positions(other)))
                .findFirst()
                .map(map -> about(other, map::displacement));
    }

    /** The map that takes {@code origin} to the minimum, and a displacement from it to its image. */
    private UnaryOperator<double[]> about(double[] origin, UnaryOperator<double[]> image) {
        return x -> Vectors.sum(
                minimum,
                1,
                free.gather(image.apply(free.scatter(Vectors.sum(x, -1, origin), new double[free.total()]))));
    }

    @Override
    public List<UnaryOperator<double[]>> localSymmetries() {
        return local;
    }

    /** The symmetries of a sphere around the defect's centre, taken as a free cluster. Atoms outside it stay at the minimum. */
    private List<UnaryOperator<double[]>> ofSphere() {
        double[] centre = new double[3];
        Arrays.stream(seeds).forEach(atom -> Vectors.add(centre, 1.0 / seeds.length, contacts.between(seeds[0], atom)));
        var lattice = new Lattice(structure);
        List<double[]> places = IntStream.range(0, structure.size())
                .mapToObj(atom -> Vectors.sum(contacts.between(seeds[0], atom), -1, centre))
                .toList();
        places.forEach(place -> lattice.minimumImage(place, 0));
        double[] distances = places.stream()
                .mapToDouble(place -> Vectors.norm(place) / contacts.bondLength())
                .toArray();
        double radius = LOCAL_RANGE
                + Arrays.stream(seeds)
                        .mapToDouble(atom -> distances[atom])
                        .max()
                        .orElseThrow();
        for (double distance : Arrays.stream(distances).sorted().toArray()) {
            radius = distance < radius + SHELL_GAP ? Math.max(radius, distance) : radius;
        }
        double limit = radius;
        int[] inside = IntStream.range(0, distances.length)
                .filter(atom -> distances[atom] <= limit)
                .toArray();
        Structure sphere = Structure.of(
                Arrays.stream(inside).mapToObj(structure::symbol).toList(),
                Arrays.stream(inside)
                        .mapToObj(places::get)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        return StructureMatcher.maps(sphere, sphere, LOCAL_TOLERANCE * contacts.bondLength())
                .map(map -> about(minimum, all -> {
                    double[] part = new double[3 * inside.length];
                    Arrays.setAll(part, i -> all[3 * inside[i / 3] + i % 3]);
                    double[] turned = map.displacement(part);
                    double[] image = new double[all.length];
                    IntStream.range(0, part.length).forEach(i -> image[3 * inside[i / 3] + i % 3] = turned[i]);
                    return image;
                }))
                .toList();
    }
}
