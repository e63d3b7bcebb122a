package dev.saddler.atoms.internal.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StructureMatcherTest {
    /** A random orthogonal map, with or without a reflection, and a translation. */
    private static double[] moved(double[] x, boolean mirrored, SplittableRandom random) {
        List<double[]> axes = Vectors.orthonormalize(List.of(Vectors.normal(3, random), Vectors.normal(3, random)));
        double[][] rows = {
            axes.get(0), axes.get(1), Vectors.scale(Vectors3.cross(axes.get(0), axes.get(1)), mirrored ? -1 : 1)
        };
        double[] shift = Vectors.normal(3, random);
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> Vectors3.dot(rows[i % 3], 0, x, i - i % 3) + shift[i % 3]);
        return moved;
    }

    @Property(seed = "1", tries = 60)
    void matchesANoisyPermutedImageButNotADistortedOne(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 12) int atoms, @ForAll boolean mirrored) {
        var random = new SplittableRandom(seed);
        double[] x = Vectors.normal(3 * atoms, random);
        List<String> symbols = IntStream.range(0, atoms)
                .mapToObj(atom -> atom % 3 == 0 ? "Ni" : "Al")
                .toList();
        int offset = random.nextInt(atoms);
        List<String> permutedSymbols = new ArrayList<>(symbols);
        Collections.rotate(permutedSymbols, -offset);
        double[] permuted = new double[x.length];
        Arrays.setAll(permuted, i -> x[(i + 3 * offset) % x.length] + random.nextDouble(-1e-5, 1e-5));
        Structure original = Structure.of(symbols, x);
        Structure image = Structure.of(permutedSymbols, moved(permuted, mirrored, random));
        assertThat(StructureMatcher.same(original, image, 1e-3)).isTrue();
        // Scaling changes the largest distance by far more than the tolerance, and no isometry does.
        assertThat(StructureMatcher.same(original, image.withPositions(Vectors.scale(image.positions(), 1.02)), 1e-3))
                .isFalse();
    }

    @Property(seed = "2", tries = 30)
    void alignmentUndoesARigidMotion(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double[] x = Vectors.normal(18, random);
        Structure structure = Structure.of(Collections.nCopies(6, "Ar"), x);
        var symmetry = AtomicSystem.of(structure, Potential.lennardJones(1, 0.01, Double.POSITIVE_INFINITY))
                .problem()
                .symmetry();
        double[] image = moved(x, false, random);
        assertThat(symmetry.alignment(image, x).apply(image)).containsExactly(x, within(1e-9));
    }
}
