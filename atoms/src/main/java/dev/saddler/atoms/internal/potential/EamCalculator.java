package dev.saddler.atoms.internal.potential;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The embedded-atom energy E = Σᵢ Fᵢ(ρᵢ) + Σ φᵢⱼ(r) (Daw and Baskes, Phys. Rev. B 29, 6443 (1984)), in two passes over
 * the pairs. The first interpolates the tables, sums the densities ρᵢ and stores each pair's derivatives. The second
 * forms the gradient from the effective pair energy φ + F′ᵢ ρⱼᵢ + F′ⱼ ρᵢⱼ, with no further square root or table
 * look-up.
 */
public final class EamCalculator implements Calculator, VirialEnergy.Source {
    private final EamTables tables;
    /** Each atom's element, as an index into the tables. */
    private final int[] kinds;

    private final Structure structure;
    private final NeighbourList neighbours;
    private final PairKernels kernels;
    private final ParallelAtomSum densitySlices;
    private final ParallelAtomSum gradientSlices;
    private final List<Workspace> workspaces;
    private final EamHessian hessian;
    private final double perDistance;
    /** The number of cubic pieces in each table over distances. */
    private final int pieces;
    /** For each atom: ρ, and below F′(ρ) and F″(ρ). */
    private final double[] densities;

    private final double[] embeddingSlopes;
    private final double[] embeddingCurvatures;
    /** The scratch arrays of one slice of the atoms. */
    private static final class Workspace {
        final PairBatch batch = new PairBatch();

        /** Three numbers for each pair: φ′/r, then ρ′/r of the density at its first atom and at its second. */
        double[] slopes = new double[0];

        /** For each pair of the batch: r, and below 1/r. */
        double[] distances = new double[0];

        double[] inverses = new double[0];
    }

    public EamCalculator(Structure structure, EamTables tables, int[] kinds) {
        this.tables = tables;
        this.kinds = kinds;
        this.structure = structure;
        neighbours = new NeighbourList(new Lattice(structure), structure.positions(), tables.cutoff);
        kernels = PairKernels.forAtoms(kinds.length);
        densitySlices = new ParallelAtomSum(kinds.length, 1);
        gradientSlices = new ParallelAtomSum(kinds.length, 3);
        workspaces = densitySlices.workspaces(Workspace::new);
        perDistance = 1 / tables.distanceStep;
        pieces = tables.pair[0][0].length / 4;
        densities = new double[kinds.length];
        embeddingSlopes = new double[kinds.length];
        embeddingCurvatures = new double[kinds.length];
        hessian = new EamHessian(structure);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double energy = energy(x);
        gradientSlices.sum(gradient, this::gradientPass);
        return energy;
    }

    /** The second pass, for one slice. */
    private double gradientPass(int slice, int from, int to, double[] gradient) {
        Workspace work = workspaces.get(slice);
        for (int first = from, next, at = 0; first < to; first = next, at += 3 * work.batch.count) {
            next = work.batch.gather(neighbours, first, to, tables.cutoff);
            for (int i = first; i < next; i++) {
                effectiveSlopes(work, i, i - first, at);
            }
            work.batch.scatter(first, next, gradient);
        }
        return 0;
    }

    /** Runs the first pass, and returns the pair energy plus the embedding energy. */
    private double energy(double[] x) {
        neighbours.moveTo(x);
        Arrays.fill(densities, 0);
        double energy = densitySlices.sum(densities, this::densityPass);
        for (int i = 0; i < kinds.length; i++) {
            energy += embed(i);
        }
        return energy;
    }

    private double densityPass(int slice, int from, int to, double[] part) {
        Workspace work = workspaces.get(slice);
        double energy = 0;
        for (int first = from, next, at = 0; first < to; first = next, at += 3 * work.batch.count) {
            next = gatherDistances(work, first, to);
            if (work.slopes.length < at + 3 * work.batch.count) {
                work.slopes = Arrays.copyOf(work.slopes, at + at / 2 + 3 * work.batch.count);
            }
            for (int i = first; i < next; i++) {
                energy += pairs(work, i, i - first, at, part);
            }
        }
        return energy;
    }

    /** Gathers the partners of a batch of atoms with their distances, and returns the next atom. */
    private int gatherDistances(Workspace work, int from, int to) {
        int next = work.batch.gather(neighbours, from, to, tables.cutoff);
        if (work.distances.length < work.batch.count) {
            work.distances = new double[work.batch.squares.length];
            work.inverses = new double[work.batch.squares.length];
        }
        kernels.roots(work.batch.squares, 0, work.batch.count, work.distances, work.inverses);
        return next;
    }

    /**
     * Adds the densities of the pairs of atom {@code i} to {@code part}, stores their derivatives, and returns Σ φ. The
     * atom is the k-th of a batch whose derivatives begin at index {@code from}.
     */
    private double pairs(Workspace work, int i, int k, int from, double[] part) {
        PairBatch batch = work.batch;
        double[] distances = work.distances;
        double[] inverses = work.inverses;
        int kind = kinds[i];
        double[][] pair = tables.pair[kind];
        double[][] densityTables = tables.density[kind];
        double[] out = work.slopes;
        double energy = 0;
        double density = 0;
        for (int n = batch.ends[k], at = from + 3 * n, end = batch.ends[k + 1]; n < end; n++, at += 3) {
            int j = batch.atom(n);
            int other = kinds[j];
            double scaled = distances[n] * perDistance;
            int piece = Math.min((int) scaled, pieces - 1);
            double t = scaled > pieces ? 1 : scaled - piece;
            double inverse = inverses[n];
            double scale = perDistance * inverse;
            double phi = PiecewiseCubics.value(pair[other], 4 * piece, t) * inverse;
            energy += phi;
            out[at] = (PiecewiseCubics.slope(pair[other], 4 * piece, t) * perDistance - phi) * inverse * inverse;
            double value = PiecewiseCubics.value(densityTables[other], 4 * piece, t);
            double slope = PiecewiseCubics.slope(densityTables[other], 4 * piece, t) * scale;
            density += value;
            out[at + 1] = slope;
            if (other != kind) {
                value = PiecewiseCubics.value(tables.density[other][kind], 4 * piece, t);
                slope = PiecewiseCubics.slope(tables.density[other][kind], 4 * piece, t) * scale;
            }
            part[j] += value;
            out[at + 2] = slope;
        }
        part[i] += density;
        return energy;
    }

    /** Returns F(ρᵢ), extrapolated linearly above its table, and stores F′ and F″. */
    private double embed(int i) {
        double[] table = tables.embedding[kinds[i]];
        double scaled = (densities[i] - tables.lowestDensity) / tables.densityStep;
        int piece = Math.max(0, Math.min((int) scaled, table.length / 4 - 1));
        double beyond = Math.max(0, scaled - piece - 1);
        double t = scaled - piece - beyond;
        double continued = Math.max(0, beyond - tables.densityGap);
        double slope = PiecewiseCubics.slope(table, 4 * piece, t);
        embeddingSlopes[i] = slope / tables.densityStep;
        embeddingCurvatures[i] = beyond > 0
                ? 0
                : PiecewiseCubics.curvature(table, 4 * piece, t) / (tables.densityStep * tables.densityStep);
        return PiecewiseCubics.value(table, 4 * piece, t) + slope * continued;
    }

    /** Sets the batch's slopes to (φ′ + F′ᵢ ρ′ⱼᵢ + F′ⱼ ρ′ᵢⱼ)/r. */
    private void effectiveSlopes(Workspace work, int i, int k, int from) {
        PairBatch batch = work.batch;
        double[] slopes = work.slopes;
        double embeddingSlope = embeddingSlopes[i];
        for (int n = batch.ends[k], at = from + 3 * n, end = batch.ends[k + 1]; n < end; n++, at += 3) {
            batch.slopes[n] =
                    slopes[at] + embeddingSlope * slopes[at + 1] + embeddingSlopes[batch.atom(n)] * slopes[at + 2];
        }
    }

    @Override
    public Optional<Energy> inAnyCell() {
        return Optional.of(new VirialEnergy(structure, other -> new EamCalculator(other, tables, kinds)));
    }

    @Override
    public double[] virial() {
        double[] virial = new double[9];
        for (int slice = 0; slice < workspaces.size(); slice++) {
            Workspace work = workspaces.get(slice);
            for (int i = densitySlices.first(slice), at = 0; i < densitySlices.first(slice + 1); i++) {
                work.batch.gather(neighbours, i, tables.cutoff);
                effectiveSlopes(work, i, 0, at);
                work.batch.addVirial(i, virial);
                at += 3 * work.batch.count;
            }
        }
        return virial;
    }

    @Override
    public Optional<Hessian> hessian() {
        return Optional.of(this::hessianAt);
    }

    private LinearMap hessianAt(double[] x) {
        energy(x);
        hessian.reset(embeddingCurvatures);
        for (int slice = 0; slice < workspaces.size(); slice++) {
            Workspace work = workspaces.get(slice);
            for (int i = densitySlices.first(slice), at = 0; i < densitySlices.first(slice + 1); i++) {
                gatherDistances(work, i, i + 1);
                effectiveSlopes(work, i, 0, at);
                for (int n = 0; n < work.batch.count; n++) {
                    work.batch.energies[n] = curvature(work, i, n, work.slopes[at + 3 * n]);
                }
                hessian.add(i, work.batch, work.slopes, at);
                at += 3 * work.batch.count;
            }
        }
        return hessian;
    }

    /** The second derivative of the effective pair energy, given φ′/r. */
    private double curvature(Workspace work, int i, int n, double pairSlope) {
        int j = work.batch.atom(n);
        double scaled = work.distances[n] * perDistance;
        int piece = Math.min((int) scaled, pieces - 1);
        double t = Math.min(1, scaled - piece);
        double byScaled = PiecewiseCubics.curvature(tables.pair[kinds[i]][kinds[j]], 4 * piece, t) * work.inverses[n]
                + embeddingSlopes[i] * PiecewiseCubics.curvature(tables.density[kinds[i]][kinds[j]], 4 * piece, t)
                + embeddingSlopes[j] * PiecewiseCubics.curvature(tables.density[kinds[j]][kinds[i]], 4 * piece, t);
        return byScaled * perDistance * perDistance - 2 * pairSlope;
    }

    @Override
    public OptionalDouble range() {
        return OptionalDouble.of(tables.cutoff);
    }

    @Override
    public boolean costly() {
        return false;
    }
}
