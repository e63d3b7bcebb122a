package dev.saddler.internal.path;

import dev.saddler.Interpolation;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The aligned ends of a way that is to be found, with the energies of their minima. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Gap(double[] from, double fromEnergy, double[] to, double toEnergy) {
    /** The two ends with so many images of the problem's {@link Interpolation} between them. */
    List<double[]> images(Problem problem, int count, boolean bent, SplittableRandom random) {
        List<double[]> points = new ArrayList<>(problem.interpolation().between(from, to, count, random.nextLong()));
        if (bent) {
            bend(problem, points, problem.distance(from, to), random);
        }
        points.add(0, from);
        points.add(to);
        return points;
    }

    /** Bends a guess that has failed before, by a tenth of its length: it may follow a line of symmetry over a maximum. */
    private static void bend(Problem problem, List<double[]> images, double length, SplittableRandom random) {
        TangentSpace space = TangentSpace.ofPrior(problem, images.get(images.size() / 2));
        double[] offset = space.step(
                problem.unlikeScales()
                        ? space.random(random)
                        : space.gradient(Vectors.random(space.dimension(), random)));
        Vectors.scale(offset, 1 / problem.length(offset));
        for (int i = 0; i < images.size(); i++) {
            Vectors.add(images.get(i), length / 10 * Math.sin(Math.PI * (i + 1) / (images.size() + 1)), offset);
        }
    }
}
