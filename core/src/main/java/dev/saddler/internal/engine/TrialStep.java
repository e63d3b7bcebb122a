package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Eigensystem;

/**
 * A step within a subspace, with the change of energy that the quadratic model predicts.
 *
 * @param coordinates the step, in the subspace's basis
 * @param shift the μ that was added to the curvatures
 * @param change the predicted change of the energy
 * @param magnitude the same sum with every mode's part taken as positive, since climbs and descents may cancel
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record TrialStep(Kind kind, double[] coordinates, double shift, double change, double magnitude) {

    /** The rule that chose a step. */
    enum Kind {
        GUIDED,
        VALLEY_CORRECTION,
        PROXIMAL
    }

    /** Predicts the change Σ (cᵢsᵢ + wᵢsᵢ²/2), with eigenvalues wᵢ, gradient components cᵢ and step components sᵢ. */
    static TrialStep of(Kind kind, Eigensystem modes, double[] gradient, double[] step, double shift) {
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
        return new TrialStep(kind, step, shift, change, magnitude);
    }
}
