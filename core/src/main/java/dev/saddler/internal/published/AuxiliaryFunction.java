package dev.saddler.internal.published;

import dev.saddler.Energy;
import dev.saddler.Metric;
import dev.saddler.PaperOptions;
import dev.saddler.Penalty;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's auxiliary function of y, for a point x and modes U that are orthonormal in the metric M:
 *
 * <pre>
 *  W(y) = (1−α) V(y)  + α V(y − P(y−x))          − β V(x + P(y−x))     + ρ d(x, y),     P = U UᵀM
 * ∇W(y) = (1−α) ∇V(y) + α (I − Pᵀ) ∇V(y − P(y−x)) − β Pᵀ∇V(x + P(y−x)) + ρ ∇d(x, y)
 * </pre>
 *
 * From Gu, Zhang, Zhang and Zhou, arXiv:2501.14840. With ρ = 0 it is that of Gao, Leng and Zhou, SIAM J. Numer. Anal. 53,
 * 1786 (2015). A term whose weight is zero costs no call.
 */
public final class AuxiliaryFunction implements Energy {
    private final Evaluator evaluator;
    private final PaperOptions options;
    private final double rho;
    private final double[] x;
    private final List<double[]> modes;
    private final List<double[]> duals = new ArrayList<>();
    private final double[] shift;
    private final double[] along;
    private final double[] point;
    private final double[] slope;

    public AuxiliaryFunction(Evaluator evaluator, PaperOptions options, double rho, double[] x, List<double[]> modes) {
        this.evaluator = evaluator;
        this.options = options;
        this.rho = rho;
        this.x = x;
        this.modes = modes;
        shift = new double[x.length];
        along = new double[x.length];
        point = new double[x.length];
        slope = new double[x.length];
        Metric metric = evaluator.problem().metric();
        for (double[] mode : modes) {
            double[] dual = new double[x.length];
            metric.whitenStep(mode, point);
            metric.unwhitenGradient(point, dual);
            duals.add(dual);
        }
    }

    @Override
    public double evaluate(double[] y, double[] gradient) {
        Vectors.copy(y, shift);
        Vectors.add(shift, -1, x);
        Arrays.fill(along, 0);
        for (int i = 0; i < modes.size(); i++) {
            Vectors.add(along, Vectors.dot(duals.get(i), shift), modes.get(i));
        }
        double alpha = options.alpha();
        return penalty(gradient)
                + term(y, 0, 1 - alpha, 1 - alpha, 0, gradient)
                + term(y, -1, alpha, alpha, -alpha, gradient)
                + term(x, 1, -options.beta(), 0, -options.beta(), gradient);
    }

    /** Returns weight · V(base + sign · P(y−x)), and adds (whole · I + projected · Pᵀ) ∇V there to the gradient. */
    private double term(double[] base, int sign, double weight, double whole, double projected, double[] gradient) {
        if (weight == 0) {
            return 0;
        }
        Vectors.copy(base, point);
        Vectors.add(point, sign, along);
        double energy = evaluator.evaluate(point, slope);
        Vectors.add(gradient, whole, slope);
        for (int i = 0; i < modes.size() && projected != 0; i++) {
            Vectors.add(gradient, projected * Vectors.dot(modes.get(i), slope), duals.get(i));
        }
        return weight * energy;
    }

    /** Returns ρ d(x, y), and overwrites the gradient with its own. */
    private double penalty(double[] gradient) {
        int power = options.power();
        double volume = evaluator.problem().cellVolume();
        boolean byCoordinate = options.penalty() == Penalty.SUM;
        double length = evaluator.length(shift);
        double sum = 0;
        for (int i = 0; i < shift.length; i++) {
            double size = byCoordinate ? Math.abs(shift[i]) : length;
            double stiffness = rho * volume * (power == 4 ? size * size : size);
            gradient[i] = power * stiffness * shift[i];
            sum += stiffness * shift[i] * shift[i];
        }
        return sum;
    }
}
