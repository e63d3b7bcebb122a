package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A step within a subspace, with what the quadratic model expects of it.
 *
 * @param coordinates the step, in the subspace's basis
 * @param shift the μ that was added to the curvatures
 * @param change the predicted change of the energy
 * @param magnitude the same sum with every mode's part taken as positive, since climbs and descents may cancel
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record TrialStep(double[] coordinates, double shift, double change, double magnitude) {
    /** A point is up a valley's side if the gradient is this many times its part along the valley. */
    private static final double ASIDE = 2;
    /** A floor nearer than this share of the radius is not worth a step of its own. */
    private static final double FAR = 0.05;

    /** The proximal step that climbs the {@code index} lowest modes, for a gradient in the subspace's basis. */
    static TrialStep proximal(Subspace model, double[] gradient, int index, double rho, double radius) {
        Eigensystem modes = model.eigensystem();
        var step = new ProximalStep(modes, gradient, index, radius);
        double shift = step.shift(rho, radius);
        return of(modes, gradient, modes.combine(step.components(shift)), shift);
    }

    /**
     * A step forwards along {@code guide}, a unit vector in the subspace's basis, which takes the place of one mode to
     * climb. Across the guide it is the proximal step.
     */
    static TrialStep guided(Subspace model, double[] gradient, int index, double[] guide, double radius) {
        int size = model.size();
        List<double[]> axes = new ArrayList<>(List.of(guide.clone()));
        for (int i = 0; i < size; i++) {
            axes.add(model.eigensystem().vector(i).clone());
        }
        List<double[]> across = Vectors.orthonormalize(axes).subList(1, size);
        // Half of the squared length goes forwards, and the other half is free to relax.
        double part = radius / Math.sqrt(2);
        double[] step = Vectors.scale(guide.clone(), part);
        double[] ahead = Vectors.sum(gradient, 1, model.multiply(step));
        double[][] matrix = new double[size - 1][size - 1];
        double[] slope = new double[size - 1];
        for (int i = 0; i < size - 1; i++) {
            double[] image = model.multiply(across.get(i));
            slope[i] = Vectors.dot(across.get(i), ahead);
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(across.get(j), image);
            }
        }
        Eigensystem modes = Eigensystem.of(matrix, size - 1);
        var relaxation = new ProximalStep(modes, slope, index - 1, part);
        double shift = relaxation.shift(0, part);
        double[] relaxed = modes.combine(relaxation.components(shift));
        for (int i = 0; i < size - 1; i++) {
            Vectors.add(step, relaxed[i], across.get(i));
        }
        return of(model.eigensystem(), gradient, step, shift);
    }

    /**
     * The step down to the floor of the valley, with no climb, if one is due: a mode to climb curves upwards, and the
     * point is so far up the valley's side that this may be the reason. A straight step along a curved valley, such as
     * the motion of an interface, ends there, and climbing on would lead up the side.
     */
    static Optional<TrialStep> settling(Subspace model, double[] gradient, int index, double radius) {
        Eigensystem modes = model.eigensystem();
        if (modes.size() <= index || modes.value(index - 1) < 0 || !(modes.value(index) > 0)) {
            return Optional.empty();
        }
        double[] slopes = modes.components(gradient);
        double[] step = new double[slopes.length];
        for (int i = index; i < step.length; i++) {
            step[i] = -slopes[i] / modes.value(i);
        }
        double length = Vectors.norm(step);
        if (!(Vectors.norm(slopes) > ASIDE * Vectors.norm(Arrays.copyOf(slopes, index)) && length > FAR * radius)) {
            return Optional.empty();
        }
        Vectors.scale(step, Math.min(1, radius / length));
        return Optional.of(of(modes, gradient, modes.combine(step), 0));
    }

    private static TrialStep of(Eigensystem modes, double[] gradient, double[] step, double shift) {
        double[] slopes = modes.components(gradient);
        double[] lengths = modes.components(step);
        double change = 0;
        double magnitude = 0;
        for (int i = 0; i < slopes.length; i++) {
            double linear = slopes[i] * lengths[i];
            double part = linear + modes.value(i) * lengths[i] * lengths[i] / 2;
            change += part;
            magnitude += Math.max(Math.abs(part), Math.abs(linear) / 2);
        }
        return new TrialStep(step, shift, change, magnitude);
    }
}
