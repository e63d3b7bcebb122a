package dev.saddler.bench.audit;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random starts of atoms, in Å. */
final class Structures {
    private static final double BOND = 2.8;

    /** Sketches of molecules, each near a saddle or a minimum. */
    private static final List<String> MOLECULES = List.of(
            "C 0 0 0 N 0 0 1.18 H 1.15 0 0.35",
            "C 0 0 0 N 0 0 1.15 H 0.2 0 -1.05",
            "O 0 0 0 H 0.96 0 0 H -0.7 0.6 0",
            "N 0 0 0.12 H 1 0 0 H -0.5 0.87 0 H -0.5 -0.85 0",
            "C 0 0 0 O 0 0 1.17 H 1.08 0 -0.3 H 0.65 0.05 -1.45",
            "O 0 0 0 O 1.44 0 0 H -0.2 0.94 0 H 1.64 -0.85 0.4",
            "C 0 0 0 C 1.26 0 0 H -1.05 0.1 0 H 0.3 1.25 0",
            "C 0 0 0 O 1.2 0 0 O -0.75 1.1 0 H -0.6 -0.92 0 H -0.5 1.6 0.8",
            "C 0 0 0 O 1.41 0 0 H -0.38 1.02 0 H -0.38 -0.51 0.88 H -0.38 -0.51 -0.88 H 1.72 0.9 0.1",
            "O 0 0 0 H 0.96 0 0 H -0.25 0.92 0 O 2.85 0 0 H 3.2 -0.45 0.77 H 3.2 -0.45 -0.77");

    private Structures() {}

    /** A Morse potential, from about as stiff as platinum's to ten times softer. */
    static Potential metal(SplittableRandom random) {
        return Potential.morse(0.7 * Math.pow(0.1, random.nextDouble()), random.nextDouble(1.4, 1.9), 2.9, 9.5);
    }

    /** 4 to 13 atoms, each put where it touches an earlier one, as near to the centre as one of some tries gets. */
    static Structure cluster(SplittableRandom random) {
        int size = random.nextInt(4, 14);
        List<double[]> atoms = new ArrayList<>(List.of(new double[3]));
        while (atoms.size() < size) {
            List<double[]> tries = new ArrayList<>();
            while (tries.size() < 30) {
                double[] neighbour = atoms.get(random.nextInt(atoms.size()));
                double[] direction = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
                double scale = BOND / distance(direction, new double[3]);
                double[] place = IntStream.range(0, 3)
                        .mapToDouble(i -> neighbour[i] + scale * direction[i])
                        .toArray();
                if (atoms.stream().allMatch(atom -> distance(atom, place) > 0.95 * BOND)) {
                    tries.add(place);
                }
            }
            tries.sort((a, b) -> Double.compare(spread(atoms, a), spread(atoms, b)));
            atoms.add(tries.get(0));
        }
        return platinum(atoms);
    }

    /** The structure in a periodic cube, too wide for its copies to interact. */
    static Structure boxed(Structure structure) {
        return structure.withCell(
                Cell.of(new double[] {26, 0, 0, 0, 26, 0, 0, 0, 26}, new boolean[] {true, true, true}));
    }

    /** One or two adatoms anywhere on fcc(100), of 3 × 3 atoms a layer. One layer is free and one is frozen. */
    static Structure slab(SplittableRandom random) {
        double height = BOND / Math.sqrt(2);
        List<double[]> atoms = new ArrayList<>();
        for (int i = 0; i < 18; i++) {
            int layer = i / 9;
            int row = i / 3 % 3;
            atoms.add(new double[] {BOND * (i % 3 + 0.5 * layer), BOND * (row + 0.5 * layer), height * layer});
        }
        for (int i = random.nextInt(2); i < 2; i++) {
            atoms.add(new double[] {
                BOND * (1.3 * i + random.nextDouble(0.5)), BOND * random.nextDouble(), height + 0.85 * BOND
            });
        }
        boolean[] free = new boolean[3 * atoms.size()];
        Arrays.fill(free, 27, free.length, true);
        double side = 3 * BOND;
        return platinum(atoms)
                .withFree(free)
                .withCell(Cell.of(new double[] {side, 0, 0, 0, side, 0, 0, 0, 0}, new boolean[] {true, true, false}));
    }

    /** One of the sketches, with each coordinate moved by about 0.04 Å. */
    static Structure molecule(SplittableRandom random) {
        String[] words = MOLECULES.get(random.nextInt(MOLECULES.size())).split(" ", -1);
        return Structure.of(
                IntStream.range(0, words.length / 4).mapToObj(i -> words[4 * i]).toList(),
                IntStream.range(0, words.length)
                        .filter(i -> i % 4 > 0)
                        .mapToDouble(i -> Double.parseDouble(words[i]) + 0.04 * random.nextGaussian())
                        .toArray());
    }

    private static Structure platinum(List<double[]> atoms) {
        return Structure.of(
                Collections.nCopies(atoms.size(), "Pt"),
                atoms.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    private static double spread(List<double[]> atoms, double[] place) {
        return atoms.stream().mapToDouble(atom -> distance(atom, place)).sum();
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    }
}
