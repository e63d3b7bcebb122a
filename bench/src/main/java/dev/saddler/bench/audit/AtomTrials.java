package dev.saddler.bench.audit;

import dev.saddler.Energy;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Searches on atoms. The judge finds the free rigid motions by trying each on the clean energy. */
final class AtomTrials {
    /** The tolerances, in eV/Å: the default of an outside calculator, and the usual one for noisy forces. */
    private static final double CLEAN_FMAX = 0.01;

    private static final double NOISY_FMAX = 0.02;

    private static final int BUDGET = 400;

    /** A motion is free if this much of it, in Å or radians, changes the energy by less than so many eV. */
    private static final double TRIAL_MOTION = 0.1;

    private static final double UNCHANGED = 1e-7;

    private AtomTrials() {}

    /** A search with random flaws, index and retries. A built-in potential serves a third of the clean ones as it is. */
    static Trial random(Structure structure, Potential potential, SplittableRandom random) {
        Flaws flaws = Flaws.random(random);
        Options options = Audit.randomOptions(random);
        try (Calculator clean = potential.bind(structure)) {
            if (flaws.clean() && !clean.costly() && random.nextInt(3) == 0) {
                try (var system = AtomicSystem.of(structure, potential)) {
                    return search(system, options, "clean, exact Hessian", clean);
                }
            }
            try (var system = AtomicSystem.of(structure, flaws.addTo(potential))) {
                double fmax = flaws.clean() ? CLEAN_FMAX : NOISY_FMAX;
                return search(
                        system,
                        options.withTolerance(system.largestForce(fmax)).withMaxEvaluations(BUDGET),
                        flaws.name(),
                        clean);
            }
        }
    }

    /** A search for index 1 with default options, to the tolerance for noisy forces. A clean one serves for its cost, and is not judged. */
    static Trial of(Structure structure, Potential potential, Flaws flaws) {
        try (Calculator clean = potential.bind(structure);
                var system = AtomicSystem.of(structure, flaws.addTo(potential))) {
            Options options = Options.index(1).withTolerance(system.largestForce(NOISY_FMAX));
            return flaws.clean()
                    ? new Trial(
                            flaws.name(), Saddler.find(system.problem(), system.start(), options), true, new double[0])
                    : search(system, options, flaws.name(), clean);
        }
    }

    private static Trial search(AtomicSystem system, Options options, String flaws, Calculator clean) {
        Result result = Saddler.find(system.problem(), system.start(), options);
        Structure end = system.structureAt(result.point());
        double[] gradient = new double[3 * end.size()];
        clean.evaluate(end.positions(), gradient);
        boolean[] free = end.free();
        boolean stationary =
                IntStream.range(0, free.length).allMatch(i -> !free[i] || Math.abs(gradient[i]) < 2 * NOISY_FMAX);
        return Trial.of(flaws, result, stationary, () -> judge(end, clean));
    }

    private static double[] judge(Structure structure, Calculator clean) {
        boolean[] mask = structure.free();
        int[] free = IntStream.range(0, mask.length).filter(i -> mask[i]).toArray();
        double[] positions = structure.positions();
        Energy energy = (x, gradient) -> {
            double[] all = positions.clone();
            double[] slope = new double[all.length];
            IntStream.range(0, free.length).forEach(i -> all[free[i]] = x[i]);
            double value = clean.evaluate(all, slope);
            Arrays.setAll(gradient, i -> slope[free[i]]);
            return value;
        };
        double[] x = Arrays.stream(free).mapToDouble(i -> positions[i]).toArray();
        return DenseHessian.eigenvalues(energy, x, clean.costly() ? 2e-3 : 1e-5, freeMotions(energy, x));
    }

    /** Of the translations and rotations of all free atoms about the axes, those that leave the energy unchanged. */
    private static List<double[]> freeMotions(Energy energy, double[] x) {
        double[] centre = new double[3];
        IntStream.range(0, x.length).forEach(i -> centre[i % 3] += 3 * x[i] / x.length);
        double level = energy.evaluate(x, new double[x.length]);
        List<double[]> motions = new ArrayList<>();
        for (int motion = 0; motion < 6; motion++) {
            int axis = motion % 3;
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            double[] moved = x.clone();
            double[] tangent = new double[x.length];
            for (int i = 0; i < x.length; i += 3) {
                double a = x[i + u] - centre[u];
                double b = x[i + v] - centre[v];
                if (motion < 3) {
                    moved[i + axis] += TRIAL_MOTION;
                    tangent[i + axis] = 1;
                } else {
                    moved[i + u] = centre[u] + a * Math.cos(TRIAL_MOTION) - b * Math.sin(TRIAL_MOTION);
                    moved[i + v] = centre[v] + a * Math.sin(TRIAL_MOTION) + b * Math.cos(TRIAL_MOTION);
                    tangent[i + u] = -b;
                    tangent[i + v] = a;
                }
            }
            if (Math.abs(energy.evaluate(moved, new double[x.length]) - level) < UNCHANGED) {
                motions.add(tangent);
            }
        }
        return motions;
    }
}
