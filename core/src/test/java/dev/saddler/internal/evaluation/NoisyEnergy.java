package dev.saddler.internal.evaluation;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes a problem look like an outside calculator's. */
public final class NoisyEnergy {
    private NoisyEnergy() {}

    /** Adds normal noise to each gradient component, as a function of the point. */
    public static Problem of(Problem clean, double deviation) {
        return withBadCall(clean, deviation, 0);
    }

    /** As {@link #of}, with a noise of 0.05 in one call, counted from 1. */
    public static Problem withBadCall(Problem clean, double deviation, int bad) {
        int[] calls = {0};
        return clean.withEnergy((x, gradient) -> {
                    double energy = clean.energy().evaluate(x, gradient);
                    double[] noise = Vectors.normal(x.length, new SplittableRandom(Arrays.hashCode(x)));
                    Vectors.add(gradient, ++calls[0] == bad ? 0.05 : deviation, noise);
                    return energy;
                })
                .withCostlyEnergy(true)
                .withLengthScale(1)
                .withDifferenceStep(2e-3);
    }
}
