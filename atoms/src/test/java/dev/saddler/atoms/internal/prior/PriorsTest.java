package dev.saddler.atoms.internal.prior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Both model Hessians against dense assemblies of their formulas. */
class PriorsTest {
    /** Carbon atoms near the points of a cubic grid, with a share of the coordinates frozen. */
    private static Structure cluster(int atoms, double frozen, long seed) {
        var random = new SplittableRandom(seed);
        double[] x = new double[3 * atoms];
        boolean[] free = new boolean[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = 1.5 * (((i / 3) >> (i % 3)) & 1) + random.nextDouble(-0.2, 0.2);
            free[i] = i == 0 || random.nextDouble() >= frozen;
        }
        return Structure.of(Collections.nCopies(atoms, "C"), x).withFree(free);
    }

    private static Metric prior(Structure structure, boolean molecular) {
        var free = new FreeCoordinates(structure);
        var lattice = new Lattice(structure);
        Prior prior = molecular
                ? new MolecularPrior(structure, free, lattice)
                : new SpringPrior(structure, free, lattice, new Spacing(structure, lattice, 1));
        return prior.at(free.gather(structure.positions()));
    }

    /** L Lᵀ. */
    private static Dense matrix(Structure structure, boolean molecular) {
        Metric metric = prior(structure, molecular);
        int size = new FreeCoordinates(structure).count();
        return Dense.of(size, metric::unwhitenGradient).mult(Dense.of(size, metric::whitenStep));
    }

    @Property(seed = "1", tries = 30)
    void theSpringPriorIsTheSumOfItsSprings(@ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int atoms) {
        Structure structure = cluster(atoms, 0, seed);
        double[] x = structure.positions();
        double contact = new Spacing(structure, new Lattice(structure), 1).contact(0, 1);
        Dense expected = Dense.identity(3 * atoms).scale(0.01);
        for (int i = 0; i < atoms; i++) {
            for (int j = 0; j < i; j++) {
                double[] d = Vectors3.between(x, i, j);
                double r = Vectors.norm(d);
                double k = r < 1.6 * contact ? Math.exp(-12 * (r / contact - 1)) : 0;
                Dense block = Dense.outer(d).scale(1 / (r * r)).plus(0.02, Dense.identity(3));
                double[] incidence = new double[atoms];
                incidence[i] = 1;
                incidence[j] = -1;
                expected = expected.plus(k, Dense.outer(incidence).kron(block));
            }
        }
        Dense.assertClose(matrix(structure, false), expected, 1e-10);
    }

    /** Three stretches and the bend at the middle atom. The outer atoms are too far apart to count as bonded. */
    @Property(seed = "2", tries = 20)
    void theMolecularPriorOfABentMoleculeIsTheSumOfItsTerms(@ForAll @IntRange(min = 110, max = 150) int degrees) {
        double angle = Math.toRadians(degrees);
        double bond = 0.31 + 1.20;
        double[] x = {bond, 0, 0, 0, 0, 0, bond * Math.cos(angle), bond * Math.sin(angle), 0};
        Structure selenide = Structure.of(List.of("H", "Se", "H"), x);
        Dense expected = Dense.identity(9).scale(0.01);
        for (int i = 0; i < 3; i++) {
            int first = i;
            int second = (i + 1) % 3;
            double[] d = Vectors3.between(x, first, second);
            double r = Vectors.norm(d);
            double[] gradient = new double[9];
            Arrays.setAll(gradient, c -> (c / 3 == second ? 1 : c / 3 == first ? -1 : 0) * d[c % 3] / r);
            expected = expected.plus(stretch(r, i < 2 ? bond : 2 * 0.31), Dense.outer(gradient));
        }
        double sine = Math.sin(angle) / bond;
        double cosine = Math.cos(angle) / bond;
        double[] bend = {0, -1 / bond, 0, sine, 1 / bond - cosine, 0, -sine, cosine, 0};
        Dense.assertClose(matrix(selenide, true), expected.plus(2.2, Dense.outer(bend)), 1e-9);
    }

    private static double stretch(double r, double radii) {
        double excess = r / radii - 1;
        double gap = r - radii;
        return 28 * Math.pow(Math.min(1, 1.5 / radii), 3.5) * Math.exp(-4.2 * excess - 1.4 * excess * excess)
                + 2 / (1 + Math.exp((gap - 1.3) / 0.12))
                + 0.04 * Math.pow(1 - gap / 3, 2);
    }

    @Property(seed = "3", tries = 30)
    void freezingCoordinatesTakesASubmatrix(@ForAll long seed, @ForAll boolean molecular) {
        Structure partly = cluster(7, 0.5, seed);
        Dense whole = matrix(cluster(7, 0, seed), molecular);
        boolean[] free = partly.free();
        int[] kept = IntStream.range(0, free.length).filter(i -> free[i]).toArray();
        var expected = new DMatrixRMaj(kept.length, kept.length);
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                expected.set(i, j, whole.get(kept[i], kept[j]));
            }
        }
        Dense.assertClose(matrix(partly, molecular), new Dense(expected), 1e-9);
    }

    @Property(seed = "4", tries = 30)
    void isSymmetricPositiveDefiniteAndItsSolvesInvertIt(@ForAll long seed, @ForAll boolean molecular) {
        Structure structure = cluster(8, 0.2, seed);
        Dense matrix = matrix(structure, molecular);
        int size = matrix.entries().getNumRows();
        Dense.assertClose(matrix.transpose(), matrix, 1e-10);
        assertThat(MatrixFeatures_DDRM.isPositiveDefinite(
                        matrix.plus(-0.0099, Dense.identity(size)).entries()))
                .isTrue();
        Metric metric = prior(structure, molecular);
        Dense inverse = Dense.of(size, metric::unwhitenStep).mult(Dense.of(size, metric::whitenGradient));
        Dense.assertClose(inverse, matrix.invert(), 1e-7);
    }

    /** Internal coordinates do not change under a rigid motion, so only the diagonal shift acts on it. */
    @Property(seed = "5", tries = 20)
    void rigidMotionsAreEigenvectorsOfTheMolecularPrior(@ForAll long seed) {
        Structure structure = cluster(8, 0, seed);
        Dense matrix = matrix(structure, true);
        var motions = AtomicSystem.of(structure, Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY))
                .problem()
                .zeroModes();
        assertThat(motions.at(structure.positions()))
                .hasSize(6)
                .allSatisfy(motion -> Dense.assertClose(
                        matrix.mult(Dense.column(motion)), Dense.column(motion).scale(0.01), 1e-9));
    }
}
