package dev.saddler.atoms.internal.external.xtb;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * xtb through its library where that can be used, and through its program for every point at which it cannot. No wave
 * function is carried from one call to the next, so a result depends only on the positions.
 */
public final class XtbTransport implements ExternalEnergy {
    /**
     * xtb 6.5 gives wrong gradients when atoms are aligned with the axes, as is common in constructed geometries. The
     * molecule is therefore rotated by this generic matrix (row-major), from the quaternion (17, 5, 7, 11)/22.
     */
    private static final double[] ROTATION = {
        144 / 484.0, -304 / 484.0, 348 / 484.0,
        444 / 484.0, 192 / 484.0, -16 / 484.0,
        -128 / 484.0, 324 / 484.0, 336 / 484.0
    };

    private final XtbSettings settings;
    private final XtbMolecule molecule;
    private final XtbProgram program;
    private final Optional<XtbWorkers> workers;

    public XtbTransport(Structure structure, int charge, int unpaired, XtbSettings settings) {
        this.settings = settings;
        int[] numbers = IntStream.range(0, structure.size())
                .map(structure::atomicNumber)
                .toArray();
        molecule = new XtbMolecule(numbers, charge, unpaired, rotate(structure.positions(), false));
        program = new XtbProgram(molecule, settings);
        // The library's C interface offers the older solvent model GBSA, but not ALPB.
        workers = settings.solvent().isEmpty() ? XtbWorkers.beside(settings.program()) : Optional.empty();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double[] positions = rotate(x, false);
        double[] slope = new double[x.length];
        double energy = workers.isPresent() ? workers.get().evaluate(molecule, settings, positions, slope) : Double.NaN;
        if (!Double.isFinite(energy)) {
            Arrays.fill(slope, 0);
            energy = program.evaluate(positions, slope);
        }
        System.arraycopy(rotate(slope, true), 0, gradient, 0, x.length);
        return energy;
    }

    @Override
    public String output() {
        return program.output();
    }

    private static double[] rotate(double[] vectors, boolean back) {
        double[] rotated = new double[vectors.length];
        for (int at = 0; at < vectors.length; at += 3) {
            for (int row = 0; row < 3; row++) {
                for (int c = 0; c < 3; c++) {
                    rotated[at + row] += ROTATION[back ? 3 * c + row : 3 * row + c] * vectors[at + c];
                }
            }
        }
        return rotated;
    }
}
