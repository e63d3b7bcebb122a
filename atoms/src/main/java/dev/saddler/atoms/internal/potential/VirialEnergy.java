package dev.saddler.atoms.internal.potential;

import dev.saddler.Energy;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import java.util.Arrays;
import java.util.function.Function;

/** {@link Calculator#inAnyCell} of a built-in potential. Each call makes a calculator for its cell. */
record VirialEnergy(Structure structure, Function<Structure, Source> calculators) implements Energy {
    /** An energy that is a sum over pairs, once its many-body terms are linearised. */
    interface Source extends Energy {
        /** Σ (φ′/r) d dᵀ by rows, over the pair vectors d of the last call. */
        double[] virial();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        int size = 3 * structure.size();
        double[] positions = Arrays.copyOf(x, size);
        Cell cell = Cell.of(Arrays.copyOfRange(x, size, size + 9), new boolean[] {true, true, true});
        Source source = calculators.apply(structure.withPositions(positions).withCell(cell));
        double[] forces = new double[size];
        double energy = source.evaluate(positions, forces);
        System.arraycopy(forces, 0, gradient, 0, size);
        System.arraycopy(source.virial(), 0, gradient, size, 9);
        return energy;
    }
}
