package dev.saddler.atoms.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.Vectors;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

class IsometryTest {
    /** Kabsch's solution: R = V diag(1, 1, det V Uᵀ) Uᵀ, where U Σ Vᵀ is the covariance of the centred sets. */
    @Property(seed = "1", tries = 50)
    void theBestFitAgreesWithTheSingularValueDecomposition(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 10) int atoms) {
        var random = new SplittableRandom(seed);
        double[] moving = Vectors.normal(3 * atoms, random);
        double[] fixed = Vectors.normal(3 * atoms, random);
        var from = DMatrixRMaj.wrap(atoms, 3, Vectors3.centred(moving));
        var to = DMatrixRMaj.wrap(atoms, 3, Vectors3.centred(fixed));
        var u = new DMatrixRMaj(3, 3);
        var transposedV = new DMatrixRMaj(3, 3);
        assertThat(SingularOps_DDRM.svd(CommonOps_DDRM.multTransA(from, to, null), u, new DGrowArray(), transposedV))
                .isTrue();
        CommonOps_DDRM.multCols(u, new double[] {1, 1, CommonOps_DDRM.det(u) * CommonOps_DDRM.det(transposedV)});
        DMatrixRMaj rotated = CommonOps_DDRM.mult(from, CommonOps_DDRM.mult(u, transposedV, null), null);
        double[] residual = Vectors.sum(rotated.data, -1, to.data);
        assertThat(Isometry.bestFit(moving, fixed, atom -> 1).apply(moving))
                .containsExactly(Vectors.sum(fixed, 1, residual), within(1e-9));
    }
}
