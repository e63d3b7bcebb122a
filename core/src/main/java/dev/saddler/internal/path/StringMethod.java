package dev.saddler.internal.path;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The string method (after E, Ren and Vanden-Eijnden, Phys. Rev. B 66, 052301, 2002), relaxed just enough to locate its
 * peaks. The ends are fixed. Each image steps across the
 * string in the variables of the prior, with a step size of its own, and the images are then spaced evenly again.
 */
public final class StringMethod {
    /** Moves as shares of the spacing: the first, the longest that keeps the string stable, and one that counts as rest. */
    private static final double FIRST_MOVE = 0.1;

    private static final double LONGEST_MOVE = 0.5;
    private static final double REST = 0.01;
    /** The range by which a step size may change at once. */
    private static final double LEAST_CHANGE = 0.1;

    private static final double MOST_CHANGE = 2;
    /** A prior serves for this many sweeps, since its factorisation can cost more than a call. */
    private static final int PRIOR_SWEEPS = 4;
    /** A peak beside an end is looked for down to 2⁻ⁿ of the spacing. */
    private static final int HALVINGS = 10;

    private final IntFunction<Evaluator> evaluators;
    private final double[][] x;
    private final double[] energies;
    private final int last;

    /** A guess of a saddle, with the direction of the string there. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Peak(double[] x, double[] tangent) {}

    /**
     * Lays out a string.
     *
     * @param points the ends and the images between them
     * @param evaluators the energy of each of them, by its position
     */
    public StringMethod(
            List<double[]> points, double firstEnergy, double lastEnergy, IntFunction<Evaluator> evaluators) {
        this.evaluators = evaluators;
        x = points.stream().map(double[]::clone).toArray(double[][]::new);
        last = x.length - 1;
        energies = new double[x.length];
        energies[0] = firstEnergy;
        energies[last] = lastEnergy;
    }

    /** Relaxes the images with at most so many calls each. */
    public void relax(int sweeps) {
        TangentSpace[] spaces = new TangentSpace[last];
        EvaluatedPoint[] evaluated = new EvaluatedPoint[last];
        double[][] gradients = new double[last][];
        double[] sizes = new double[last];
        boolean resting = false;
        for (int sweep = 0; ; sweep++) {
            for (int i = 1; i < last; i++) {
                evaluated[i] = evaluators.apply(i).visit(x[i]);
                energies[i] = evaluated[i].finite() ? evaluated[i].energy() : Double.NaN;
            }
            if (resting || sweep + 1 >= sweeps) {
                return;
            }
            double spacing = lengths(x)[last] / last;
            double[][] moved = x.clone();
            resting = sweep > 1;
            for (int i = 1; i < last; i++) {
                if (!evaluated[i].finite()) {
                    // An image without an energy moves to the midpoint of its neighbours.
                    moved[i] = between(x[i - 1], x[i + 1], 0.5);
                    continue;
                }
                if (spaces[i] == null || sweep % PRIOR_SWEEPS == 0) {
                    spaces[i] = TangentSpace.ofPrior(evaluators.apply(i).problem(), x[i]);
                }
                double[] across = spaces[i].gradient(evaluated[i].gradient());
                Vectors.project(across, Vectors.orthonormalize(List.of(spaces[i].local(tangent(i)))));
                double[] step = spaces[i].step(across);
                double length = evaluators.apply(i).length(step);
                if (length
                        > Vectors.DEPENDENT
                                * evaluators
                                        .apply(i)
                                        .length(spaces[i].step(spaces[i].gradient(evaluated[i].gradient())))) {
                    sizes[i] = gradients[i] == null
                            ? FIRST_MOVE * spacing / length
                            : Math.min(sizes[i] * change(gradients[i], across), LONGEST_MOVE * spacing / length);
                    gradients[i] = across;
                    moved[i] = Vectors.sum(x[i], -sizes[i], step);
                    resting &= sizes[i] * length < REST * spacing;
                }
            }
            spread(moved);
        }
    }

    /** The factor 1/(1 − g₀·g₁/g₀·g₀) of the step size, after Barzilai and Borwein, IMA J. Numer. Anal. 8, 141 (1988). */
    private static double change(double[] before, double[] after) {
        double undone = 1 - Vectors.dot(before, after) / Vectors.dot(before, before);
        return undone > 1 / MOST_CHANGE ? Math.max(LEAST_CHANGE, 1 / undone) : MOST_CHANGE;
    }

    /** The upwind tangent, after Henkelman and Jónsson, J. Chem. Phys. 113, 9978 (2000): towards the higher neighbour, which
     * keeps kinks from growing. At an extremum it is the chord between both neighbours. */
    private double[] tangent(int i) {
        boolean rises = energies[i - 1] < energies[i] && energies[i] < energies[i + 1];
        boolean falls = energies[i - 1] > energies[i] && energies[i] > energies[i + 1];
        return Vectors.sum(x[falls ? i : i + 1], -1, x[rises ? i : i - 1]);
    }

    private void spread(double[][] corners) {
        double[] lengths = lengths(corners);
        for (int i = 1, corner = 1; i < last; i++) {
            double wanted = lengths[last] * i / last;
            while (lengths[corner] < wanted) {
                corner++;
            }
            x[i] = between(
                    corners[corner - 1],
                    corners[corner],
                    (wanted - lengths[corner - 1]) / (lengths[corner] - lengths[corner - 1]));
        }
    }

    private double[] lengths(double[][] corners) {
        double[] lengths = new double[corners.length];
        for (int i = 1; i < corners.length; i++) {
            lengths[i] = lengths[i - 1] + evaluators.apply(1).problem().distance(corners[i], corners[i - 1]);
        }
        return lengths;
    }

    private static double[] between(double[] from, double[] to, double share) {
        return Vectors.sum(from, share, Vectors.sum(to, -1, from));
    }

    /** The images, without the ends. */
    public List<double[]> images() {
        return List.of(x).subList(1, last);
    }

    /** The peaks in order. The ends are minima, so an image beside one that is lower than it implies a peak between them. */
    public List<Peak> peaks() {
        List<Peak> peaks = new ArrayList<>();
        peakBeside(0, 1).ifPresent(peaks::add);
        for (int i = 1; i < last; i++) {
            double rise = energies[i] - energies[i - 1];
            double fall = energies[i] - energies[i + 1];
            if (rise >= 0 && fall > 0) {
                // The top of the parabola through the three.
                double offset = (rise - fall) / (rise + fall) / 2;
                peaks.add(new Peak(between(x[i], x[offset < 0 ? i - 1 : i + 1], Math.abs(offset)), tangent(i)));
            }
        }
        peakBeside(last, last - 1).ifPresent(peaks::add);
        return peaks;
    }

    private Optional<Peak> peakBeside(int end, int beside) {
        double[] outward = Vectors.sum(x[beside], -1, x[end]);
        double share = 1;
        for (int i = 0; i < HALVINGS && energies[beside] <= energies[end]; i++) {
            share /= 2;
            EvaluatedPoint point = evaluators.apply(beside).visit(Vectors.sum(x[end], share, outward));
            if (point.energy() > energies[end]) {
                return Optional.of(new Peak(
                        Vectors.sum(x[end], Vectors.dot(point.gradient(), outward) > 0 ? 1.4 * share : share, outward),
                        outward));
            }
        }
        return Optional.empty();
    }
}
