package dev.saddler.formula.internal;

import dev.saddler.Constraints;
import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Equations cⱼ(x) = 0, each given as a problem whose energy is cⱼ and which has an exact Hessian. */
public record FormulaConstraints(List<Problem> equations) implements Constraints {
    private static final int NEWTON_STEPS = 100;
    private static final int HALVINGS = 30;

    /** Newton's method has converged once its step is below this share of the coordinates that it moves. */
    private static final double SETTLED = 1e-9;

    /** Unit normals whose Gram matrix has an eigenvalue below this are dependent. */
    private static final double DEPENDENT = 1e-13;

    /** The equations at a point, each divided by the length of its gradient, so that it reads as a distance. */
    private final class Linearisation {
        final double[] lengths = new double[equations.size()];
        final double[] distances = new double[equations.size()];
        final List<double[]> normals = new ArrayList<>();

        Linearisation(double[] x) {
            for (int j = 0; j < lengths.length; j++) {
                double[] gradient = new double[x.length];
                double value = equations.get(j).energy().evaluate(x, gradient);
                lengths[j] = Vectors.norm(gradient);
                distances[j] = value / lengths[j];
                normals.add(Vectors.scale(gradient, 1 / lengths[j]));
            }
        }

        boolean finite() {
            return Vectors.finite(distances) && normals.stream().allMatch(Vectors::finite);
        }

        /** The least factors of the normals whose combination has these products with them. */
        double[] solve(double[] products) {
            double[][] gram = normals.stream()
                    .map(normal -> Vectors.dots(normal, normals))
                    .toArray(double[][]::new);
            Eigensystem axes = Eigensystem.of(gram, gram.length);
            double[] factors = axes.components(products);
            Arrays.setAll(factors, j -> axes.value(j) > DEPENDENT ? factors[j] / axes.value(j) : 0);
            return axes.combine(factors);
        }

        /** The norm of the equations at another point, with this one's divisors. */
        double residualAt(double[] x) {
            double[] residuals = new double[lengths.length];
            Arrays.setAll(residuals, j -> equations.get(j).energy().evaluate(x, new double[x.length]) / lengths[j]);
            return Vectors.norm(residuals);
        }

        /** The size of the coordinates along the normals, which sets the equations' rounding error. */
        double size(double[] x) {
            return normals.stream()
                    .mapToDouble(normal -> IntStream.range(0, x.length)
                            .mapToDouble(i -> Math.abs(normal[i] * x[i]))
                            .sum())
                    .max()
                    .orElseThrow();
        }
    }

    @Override
    public List<double[]> normals(double[] x) {
        return new Linearisation(x).normals;
    }

    /** Newton's method with the shortest steps, halved until the residual falls. */
    @Override
    public void restore(double[] x) {
        double first = 0;
        for (int i = 0; i < NEWTON_STEPS; i++) {
            var here = new Linearisation(x);
            if (!here.finite()) {
                break;
            }
            double[] step = new double[x.length];
            Vectors.addAll(step, -1, here.solve(here.distances), here.normals);
            double residual = Vectors.norm(here.distances);
            first = i == 0 ? residual : first;
            if (residual <= SETTLED * Math.max(here.size(x), SETTLED * first)) {
                Vectors.add(x, 1, step);
                return;
            }
            int halvings = 0;
            while (halvings < HALVINGS && !(here.residualAt(Vectors.sum(x, 1, step)) < residual)) {
                Vectors.scale(step, 0.5);
                halvings++;
            }
            if (halvings == HALVINGS) {
                // An equation such as exp(x) - 1 has a rounding error that x does not show.
                if (Math.abs(here.residualAt(x)) <= SETTLED * Vectors.norm(x) || residual <= SETTLED * first) {
                    return;
                }
                break;
            }
            Vectors.add(x, 1, step);
        }
        Arrays.fill(x, Double.NaN);
    }

    @Override
    public boolean curvatureInHessian() {
        return true;
    }

    /** The Hessian of the Lagrangian V − Σ λⱼ cⱼ, with the multipliers λ that leave the least gradient. */
    public Hessian lagrangian(Problem free) {
        return x -> {
            var here = new Linearisation(x);
            double[] gradient = new double[x.length];
            free.energy().evaluate(x, gradient);
            double[] multipliers = here.solve(Vectors.dots(gradient, here.normals));
            LinearMap hessian = free.hessian().orElseThrow().at(x);
            List<LinearMap> curvatures = equations.stream()
                    .map(equation -> equation.hessian().orElseThrow().at(x))
                    .toList();
            return (vector, product) -> {
                hessian.apply(vector, product);
                double[] image = new double[x.length];
                for (int j = 0; j < multipliers.length; j++) {
                    curvatures.get(j).apply(vector, image);
                    Vectors.add(product, -multipliers[j] / here.lengths[j], image);
                }
            };
        };
    }
}
