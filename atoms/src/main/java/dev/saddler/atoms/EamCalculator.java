package dev.saddler.atoms;

import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import java.util.Arrays;
import java.util.Optional;

/**
 * The embedded-atom energy in two passes over the pairs. The first reads the tables, sums the densities and keeps each
 * pair's slopes. The second only weighs those slopes by F′, so no square root or table is needed twice.
 */
final class EamCalculator implements Calculator {
    private final EamTables tables;
    private final int[] kinds;
    private final Neighbours neighbours;
    private final Shell shell = new Shell();
    private final EamHessian hessian;
    private final double perDistance;
    /** The pieces of each table over distances. */
    private final int pieces;
    /** For each atom: ρ, F′ and F″. */
    private final double[] densities;

    private final double[] pulls;
    private final double[] bends;
    /** For each pair in range, over r: the slope of φ, of the density at its first atom, and of that at its second. */
    private double[] slopes = new double[0];
    /** For each partner in the shell: r and 1/r. */
    private double[] distances = new double[0];

    private double[] inverses = new double[0];

    EamCalculator(Structure structure, EamTables tables, int[] kinds) {
        this.tables = tables;
        this.kinds = kinds;
        neighbours = new Neighbours(new Lattice(structure), structure.positions(), tables.cutoff);
        perDistance = 1 / tables.distanceStep;
        pieces = tables.pair[0][0].length / 4;
        densities = new double[kinds.length];
        pulls = new double[kinds.length];
        bends = new double[kinds.length];
        hessian = new EamHessian(kinds.length);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double energy = energy(x);
        for (int i = 0, at = 0; i < kinds.length; i++, at += 3 * shell.count) {
            shell.gather(neighbours, i, tables.cutoff);
            weigh(i, at);
            shell.scatter(i, gradient);
        }
        return energy;
    }

    /** The first pass, and the embedding. */
    private double energy(double[] x) {
        neighbours.moveTo(x);
        Arrays.fill(densities, 0);
        double energy = 0;
        for (int i = 0, at = 0; i < kinds.length; i++, at += 3 * shell.count) {
            measure(i);
            if (slopes.length < at + 3 * shell.count) {
                slopes = Arrays.copyOf(slopes, at + at / 2 + 3 * shell.count);
            }
            energy += pairs(i, at);
        }
        for (int i = 0; i < kinds.length; i++) {
            energy += embed(i);
        }
        return energy;
    }

    /** Gathers an atom's partners. The roots and reciprocals have a loop of their own, which vectorises. */
    private void measure(int i) {
        shell.gather(neighbours, i, tables.cutoff);
        if (distances.length < shell.count) {
            distances = new double[2 * shell.count];
            inverses = new double[2 * shell.count];
        }
        double[] squares = shell.squares;
        double[] r = distances;
        double[] inverse = inverses;
        for (int n = 0, count = shell.count; n < count; n++) {
            r[n] = Math.sqrt(squares[n]);
            inverse[n] = 1 / r[n];
        }
    }

    private double pairs(int i, int from) {
        int kind = kinds[i];
        double[][] pair = tables.pair[kind];
        double[][] received = tables.density[kind];
        double[] out = slopes;
        double energy = 0;
        double density = 0;
        for (int n = 0, at = from, count = shell.count; n < count; n++, at += 3) {
            int j = shell.atom[n];
            int other = kinds[j];
            double place = distances[n] * perDistance;
            int piece = Math.min((int) place, pieces - 1);
            double t = place > pieces ? 1 : place - piece;
            double inverse = inverses[n];
            double scale = perDistance * inverse;
            double phi = Cubics.value(pair[other], 4 * piece, t) * inverse;
            energy += phi;
            out[at] = (Cubics.slope(pair[other], 4 * piece, t) * perDistance - phi) * inverse * inverse;
            double value = Cubics.value(received[other], 4 * piece, t);
            double slope = Cubics.slope(received[other], 4 * piece, t) * scale;
            density += value;
            out[at + 1] = slope;
            if (other != kind) {
                value = Cubics.value(tables.density[other][kind], 4 * piece, t);
                slope = Cubics.slope(tables.density[other][kind], 4 * piece, t) * scale;
            }
            densities[j] += value;
            out[at + 2] = slope;
        }
        densities[i] += density;
        return energy;
    }

    /** Returns F, which goes on as a straight line beyond its table, and keeps F′ and F″. */
    private double embed(int i) {
        double[] table = tables.embedding[kinds[i]];
        double place = densities[i] / tables.densityStep;
        int piece = Math.max(0, Math.min((int) place, table.length / 4 - 1));
        double beyond = Math.max(0, place - piece - 1);
        double t = place - piece - beyond;
        double slope = Cubics.slope(table, 4 * piece, t);
        pulls[i] = slope / tables.densityStep;
        bends[i] = beyond > 0 ? 0 : Cubics.curvature(table, 4 * piece, t) / (tables.densityStep * tables.densityStep);
        return Cubics.value(table, 4 * piece, t) + slope * beyond;
    }

    /** Fills the shell's slopes with those of the effective pair energy φ + F′ᵢ ρⱼᵢ + F′ⱼ ρᵢⱼ. */
    private void weigh(int i, int from) {
        double pull = pulls[i];
        for (int n = 0, at = from, count = shell.count; n < count; n++, at += 3) {
            shell.slopes[n] = slopes[at] + pull * slopes[at + 1] + pulls[shell.atom[n]] * slopes[at + 2];
        }
    }

    @Override
    public Optional<Hessian> hessian() {
        return Optional.of(this::hessianAt);
    }

    private LinearMap hessianAt(double[] x) {
        energy(x);
        hessian.reset(bends);
        for (int i = 0, at = 0; i < kinds.length; i++) {
            measure(i);
            weigh(i, at);
            for (int n = 0; n < shell.count; n++, at += 3) {
                hessian.add(i, shell, n, curvature(i, n, slopes[at]), slopes[at + 1], slopes[at + 2]);
            }
        }
        return hessian;
    }

    /** The second derivative of the effective pair energy, given φ′/r. */
    private double curvature(int i, int n, double pairSlope) {
        int j = shell.atom[n];
        double place = distances[n] * perDistance;
        int piece = Math.min((int) place, pieces - 1);
        double t = Math.min(1, place - piece);
        double byPlace = Cubics.curvature(tables.pair[kinds[i]][kinds[j]], 4 * piece, t) * inverses[n]
                + pulls[i] * Cubics.curvature(tables.density[kinds[i]][kinds[j]], 4 * piece, t)
                + pulls[j] * Cubics.curvature(tables.density[kinds[j]][kinds[i]], 4 * piece, t);
        return byPlace * perDistance * perDistance - 2 * pairSlope;
    }

    @Override
    public boolean costly() {
        return false;
    }
}
