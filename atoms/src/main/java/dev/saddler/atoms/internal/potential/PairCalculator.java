package dev.saddler.atoms.internal.potential;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The truncated and shifted pair energy E = Σ (φ(r) − φ(cutoff)), over all pairs with r below the cutoff. */
public final class PairCalculator implements Calculator, VirialEnergy.Source {
    /** A pair force below this share of the force at 1.5 bond lengths is far under any usual tolerance. */
    private static final double NEGLIGIBLE = 1e-9;

    private final PairFunction function;
    private final double bondLength;
    private final double cutoff;
    private final double offset;
    private final Structure structure;
    private final NeighbourList neighbours;
    private final PairKernels kernels;
    private final ParallelAtomSum slices;
    private final List<PairBatch> batches;
    private final PairHessian hessian;

    public PairCalculator(Structure structure, PairFunction function, double bondLength, double cutoff) {
        this.function = function;
        this.bondLength = bondLength;
        this.cutoff = cutoff;
        var lattice = new Lattice(structure);
        if (lattice.rank() > 0 && Double.isInfinite(cutoff)) {
            throw new InvalidInputException("the structure is periodic, and the pair potential has no cutoff; set one"
                    + " (--set cutoff=...), or turn the periodicity off with pbc=\"F F F\"");
        }
        double[] atCutoff = new double[1];
        function.evaluate(PairKernels.SCALAR, new double[] {cutoff * cutoff}, 1, atCutoff, new double[1]);
        offset = atCutoff[0];
        this.structure = structure;
        neighbours = new NeighbourList(lattice, structure.positions(), cutoff);
        kernels = PairKernels.forAtoms(structure.size());
        slices = new ParallelAtomSum(structure.size(), 3);
        batches = slices.workspaces(PairBatch::new);
        hessian = new PairHessian(structure);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        neighbours.moveTo(x);
        return slices.sum(gradient, this::slice);
    }

    private double slice(int slice, int from, int to, double[] gradient) {
        PairBatch batch = batches.get(slice);
        double energy = 0;
        for (int first = from, next; first < to; first = next) {
            next = batch.gather(neighbours, first, to, cutoff);
            function.evaluate(kernels, batch.squares, batch.count, batch.energies, batch.slopes);
            energy += batch.scatter(first, next, gradient) - offset * batch.count;
        }
        return energy;
    }

    @Override
    public Optional<Energy> inAnyCell() {
        return Optional.of(
                new VirialEnergy(structure, other -> new PairCalculator(other, function, bondLength, cutoff)));
    }

    @Override
    public double[] virial() {
        double[] virial = new double[9];
        PairBatch batch = batches.get(0);
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, cutoff);
            function.evaluate(kernels, batch.squares, batch.count, batch.energies, batch.slopes);
            batch.addVirial(i, virial);
        }
        return virial;
    }

    @Override
    public Optional<Hessian> hessian() {
        return Optional.of(this::hessianAt);
    }

    private LinearMap hessianAt(double[] x) {
        neighbours.moveTo(x);
        hessian.clear();
        PairBatch batch = batches.get(0);
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, cutoff);
            function.evaluate(kernels, batch.squares, batch.count, batch.energies, batch.slopes);
            addSprings(i, batch);
        }
        return hessian;
    }

    private void addSprings(int i, PairBatch batch) {
        for (int n = 0; n < batch.count; n++) {
            batch.energies[n] = function.curvature(batch.squares[n], batch.energies[n], batch.slopes[n]);
        }
        hessian.add(i, batch);
    }

    @Override
    public boolean costly() {
        return false;
    }

    /** The cutoff, or the distance at which the force becomes negligible if that is shorter. */
    @Override
    public OptionalDouble range() {
        double distance = 1.5 * bondLength;
        double least = NEGLIGIBLE * force(distance);
        while (distance < cutoff && force(distance) > least) {
            distance *= 1.1;
        }
        return OptionalDouble.of(Math.min(distance, cutoff));
    }

    private double force(double distance) {
        double[] slope = new double[1];
        function.evaluate(PairKernels.SCALAR, new double[] {distance * distance}, 1, new double[1], slope);
        return Math.abs(slope[0]) * distance;
    }

    @Override
    public double bondLength() {
        return bondLength;
    }

    /** A σ or rₑ of exactly 1 is taken to mean reduced units, since no pair of real atoms has that value in Å. */
    @Override
    public boolean reducedUnits() {
        return bondLength == 1;
    }
}
