package dev.saddler.atoms;

import dev.saddler.Classification;
import dev.saddler.Engine;
import dev.saddler.Harmonics;
import dev.saddler.InvalidInputException;
import dev.saddler.Metric;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Saddler;
import dev.saddler.Spectrum;
import dev.saddler.Verify;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.thermo.MoldenWriter;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The harmonic frequencies ν = √λ / 2π at a point, where λ are the eigenvalues of the mass-weighted Hessian M^(−½) H
 * M^(−½) without rigid motions, frozen coordinates and constraints. Energies are assumed to be in eV and lengths in Å;
 * the masses are {@link Structure#masses}.
 */
public final class Vibrations {
    /** √(eV / (Å² u)) / 2πc in cm⁻¹, by CODATA 2018. */
    private static final double WAVENUMBER = 521.4708983725064;

    private final AtomicSystem system;
    private final double[] point;
    private final double[] eigenvalues;
    private final long calls;

    /** The Hessian is Σ λ f fᵀ, over these curvatures λ and vectors f. */
    private final double[] curvatures;

    private final IntFunction<double[]> vectors;

    private Vibrations(
            AtomicSystem system,
            double[] point,
            double[] eigenvalues,
            long calls,
            double[] curvatures,
            IntFunction<double[]> vectors) {
        this.system = system;
        this.point = point.clone();
        this.eigenvalues = eigenvalues;
        this.calls = calls;
        this.curvatures = curvatures;
        this.vectors = vectors;
    }

    /**
     * All frequencies, from the dense Hessian: one exact product or two calls of the energy for each of them.
     *
     * @throws InvalidInputException above 5,000 free coordinates
     */
    public static Vibrations at(AtomicSystem system, double[] point) {
        return inspect(system, point, Verify.FULL);
    }

    /** The imaginary frequencies and at least the lowest real one, by iteration, for a system of any size. */
    public static Vibrations lowest(AtomicSystem system, double[] point) {
        return inspect(system, point, Verify.LOWEST);
    }

    /** All frequencies at no further call, from a spectrum that {@link Verify#FULL} gave at this point. */
    public static Vibrations of(AtomicSystem system, double[] point, Spectrum full) {
        double[] curvatures = full.eigenvalues();
        if (curvatures.length == 0) {
            return new Vibrations(system, point, curvatures, 0, curvatures, full::mode);
        }
        // The Hessian is V Λ Vᵀ, and W Λ Wᵀ after weighting. With WᵀW = RᵀR, its eigenvalues are those of R Λ Rᵀ.
        TangentSpace space = TangentSpace.ofMetric(weighted(system, point), point);
        double[][] modes = new double[curvatures.length][];
        Arrays.setAll(modes, i -> space.gradient(full.mode(i)));
        var factor = new DMatrixRMaj(modes.length, modes.length);
        CommonOps_DDRM.multOuter(new DMatrixRMaj(modes), factor);
        boolean factored = new CholeskyDecompositionInner_DDRM(false).decompose(factor);
        DMatrixRMaj scaled = factor.copy();
        CommonOps_DDRM.multCols(scaled, curvatures);
        var solver = new SymmetricQRAlgorithmDecomposition_DDRM(false);
        if (!factored || !solver.decompose(CommonOps_DDRM.multTransB(scaled, factor, null))) {
            return new Vibrations(system, point, new double[0], 0, new double[0], full::mode);
        }
        return new Vibrations(
                system,
                point,
                IntStream.range(0, modes.length)
                        .mapToDouble(i -> solver.getEigenvalue(i).real)
                        .sorted()
                        .toArray(),
                0,
                curvatures,
                full::mode);
    }

    /** All frequencies at no further call, from the spectrum that {@link Harmonics#at(Problem, double[], Consumer)} gave at this point. */
    public static Vibrations ofWeighted(AtomicSystem system, double[] point, Spectrum weighted) {
        return ofWeighted(system, point, weighted, 0);
    }

    /** For modes v that are orthonormal in the masses M, the Hessian is Σ λ (Mv)(Mv)ᵀ. */
    private static Vibrations ofWeighted(AtomicSystem system, double[] point, Spectrum spectrum, long calls) {
        Metric masses = weighted(system, point).metric();
        return new Vibrations(system, point, spectrum.eigenvalues(), calls, spectrum.eigenvalues(), i -> {
            double[] local = new double[point.length];
            double[] force = new double[point.length];
            masses.whitenStep(spectrum.mode(i), local);
            masses.unwhitenGradient(local, force);
            return force;
        });
    }

    private static Vibrations inspect(AtomicSystem system, double[] point, Verify verify) {
        // The secant engine's index check would resolve only the signs of the eigenvalues.
        Options options = Options.index(0).withEngine(Engine.KRYLOV).withVerify(verify);
        Classification found = Saddler.inspect(weighted(system, point), point, options);
        return ofWeighted(
                system,
                point,
                found.spectrum(),
                found.evaluations().search() + found.evaluations().verify());
    }

    private static Problem weighted(AtomicSystem system, double[] point) {
        Structure structure = system.structureAt(point);
        return system.problem().withMetric(new FreeCoordinates(structure).massMetric(structure.masses()));
    }

    /** The wavenumbers in cm⁻¹, ascending, with imaginary ones negative. Empty if the Hessian is not finite. */
    public double[] frequencies() {
        return Arrays.stream(eigenvalues)
                .map(value -> Math.copySign(WAVENUMBER * Math.sqrt(Math.abs(value)), value))
                .toArray();
    }

    /**
     * The Hessian in eV/Å² over the free coordinates, without masses, and with rigid motions and constraints projected out.
     * After {@link #lowest} it has only the part along those modes.
     */
    public double[][] hessian() {
        return sumOfSquares(vectors);
    }

    /** The frequencies and their modes in Molden's format. */
    public String molden() {
        TangentSpace space = TangentSpace.ofMetric(weighted(system, point), point);
        Eigensystem all = Eigensystem.of(sumOfSquares(i -> space.gradient(vectors.apply(i))), point.length);
        // The motions that are projected out have the eigenvalues nearest to zero.
        List<double[]> modes = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(all.value(i))))
                .limit(eigenvalues.length)
                .sorted()
                .map(i -> system.expand(Vectors.normalize(space.step(all.vector(i)))))
                .toList();
        return MoldenWriter.format(system.structureAt(point), frequencies(), modes);
    }

    private double[][] sumOfSquares(IntFunction<double[]> rows) {
        double[][] sum = new double[point.length][point.length];
        for (int k = 0; k < curvatures.length; k++) {
            double[] row = rows.apply(k);
            for (int i = 0; i < row.length; i++) {
                Vectors.add(sum[i], curvatures[k] * row[i], row);
            }
        }
        return sum;
    }

    /** The calls of the energy and exact Hessian products that were spent. */
    public long calls() {
        return calls;
    }
}
