package dev.saddler.bench.audit;

import dev.saddler.Energy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The judge: every eigenvalue of the central-difference Hessian, by EJML alone. */
final class DenseHessian {
    /** A direction to leave out is dependent on the others if less than this share of the longest is left of it. */
    private static final double DEPENDENT = 0.01;

    private DenseHessian() {}

    /** The ascending eigenvalues on the complement of the {@code excluded} directions. */
    static double[] eigenvalues(Energy energy, double[] x, double step, List<double[]> excluded) {
        int n = x.length;
        List<double[]> basis = new ArrayList<>();
        double longest = excluded.stream().mapToDouble(DenseHessian::norm).max().orElse(0);
        extend(basis, excluded, DEPENDENT * longest);
        int skipped = basis.size();
        List<double[]> axes = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            axes.add(new double[n]);
            axes.get(i)[i] = 1;
        }
        extend(basis, axes, 1e-8);
        List<double[]> kept = basis.subList(skipped, n);
        var half = new DMatrixRMaj(kept.size(), kept.size());
        for (int i = 0; i < kept.size(); i++) {
            double[] ahead = gradient(energy, x, step, kept.get(i));
            double[] behind = gradient(energy, x, -step, kept.get(i));
            for (int j = 0; j < kept.size(); j++) {
                half.set(i, j, (dot(kept.get(j), ahead) - dot(kept.get(j), behind)) / (4 * step));
            }
        }
        var solver = DecompositionFactory_DDRM.eig(kept.size(), false, true);
        if (!solver.decompose(CommonOps_DDRM.add(half, CommonOps_DDRM.transpose(half, null), null))) {
            throw new IllegalStateException("the judge's eigenvalues did not converge");
        }
        double[] values = new double[kept.size()];
        Arrays.setAll(values, i -> solver.getEigenvalue(i).real);
        Arrays.sort(values);
        return values;
    }

    /** The norm of the gradient, less its mean if that is {@code conserved}. */
    static double slope(Energy energy, double[] x, boolean conserved) {
        double[] gradient = gradient(energy, x, 0, x);
        double mean = conserved ? Arrays.stream(gradient).average().orElseThrow() : 0;
        return norm(Arrays.stream(gradient).map(part -> part - mean).toArray());
    }

    /** Gram-Schmidt with pivoting: adds the longest remainder of the candidates until it is below {@code least}. */
    private static void extend(List<double[]> basis, List<double[]> candidates, double least) {
        List<double[]> rests =
                new ArrayList<>(candidates.stream().map(double[]::clone).toList());
        basis.forEach(unit -> rests.forEach(rest -> subtract(rest, unit)));
        while (!rests.isEmpty()) {
            double[] next = Collections.max(rests, Comparator.comparingDouble(DenseHessian::norm));
            rests.remove(next);
            double length = norm(next);
            if (!(length > least)) {
                return;
            }
            Arrays.setAll(next, i -> next[i] / length);
            basis.add(next);
            rests.forEach(rest -> subtract(rest, next));
        }
    }

    private static void subtract(double[] vector, double[] unit) {
        double part = dot(vector, unit);
        Arrays.setAll(vector, i -> vector[i] - part * unit[i]);
    }

    private static double[] gradient(Energy energy, double[] x, double step, double[] direction) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> x[i] + step * direction[i]);
        double[] gradient = new double[x.length];
        energy.evaluate(moved, gradient);
        return gradient;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
