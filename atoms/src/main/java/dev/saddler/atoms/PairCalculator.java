package dev.saddler.atoms;

import dev.saddler.Hessian;
import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import java.util.Optional;

/** The sum of a pair function over all pairs within a cutoff, where it is shifted to zero. */
final class PairCalculator implements Calculator {
    private final PairFunction function;
    private final double bondLength;
    private final double cutoff;
    private final double offset;
    private final Neighbours neighbours;
    private final Shell shell = new Shell();
    private final PairHessian hessian = new PairHessian();

    PairCalculator(Structure structure, PairFunction function, double bondLength, double cutoff) {
        this.function = function;
        this.bondLength = bondLength;
        this.cutoff = cutoff;
        var lattice = new Lattice(structure);
        if (lattice.rank() > 0 && Double.isInfinite(cutoff)) {
            throw new InvalidInputException("the structure is periodic, and the pair potential has no cutoff; set one"
                    + " (--set cutoff=...), or turn the periodicity off with pbc=\"F F F\"");
        }
        double[] atCutoff = new double[1];
        function.evaluate(new double[] {cutoff * cutoff}, 1, atCutoff, new double[1]);
        offset = atCutoff[0];
        neighbours = new Neighbours(lattice, structure.positions(), cutoff);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        neighbours.moveTo(x);
        double energy = 0;
        for (int i = 0; i < neighbours.atoms; i++) {
            shell.gather(neighbours, i, cutoff);
            function.evaluate(shell.squares, shell.count, shell.energies, shell.slopes);
            double sum = -offset * shell.count;
            for (int n = 0; n < shell.count; n++) {
                sum += shell.energies[n];
            }
            energy += sum;
            shell.scatter(i, gradient);
        }
        return energy;
    }

    @Override
    public Optional<Hessian> hessian() {
        return Optional.of(this::hessianAt);
    }

    private LinearMap hessianAt(double[] x) {
        neighbours.moveTo(x);
        hessian.clear();
        for (int i = 0; i < neighbours.atoms; i++) {
            shell.gather(neighbours, i, cutoff);
            function.evaluate(shell.squares, shell.count, shell.energies, shell.slopes);
            for (int n = 0; n < shell.count; n++) {
                hessian.add(i, shell, n, function.curvature(Math.sqrt(shell.squares[n])), shell.slopes[n]);
            }
        }
        return hessian;
    }

    @Override
    public boolean costly() {
        return false;
    }

    @Override
    public double bondLength() {
        return bondLength;
    }

    /** No pair of real atoms has a σ or an rₑ of exactly 1 Å. */
    @Override
    public boolean reducedUnits() {
        return bondLength == 1;
    }
}
