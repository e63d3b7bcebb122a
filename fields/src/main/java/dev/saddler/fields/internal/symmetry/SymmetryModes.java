package dev.saddler.fields.internal.symmetry;

import dev.saddler.ZeroModes;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The zero modes of a density's continuous symmetries: the independent combinations of its shifts and of the turns and
 * offsets of its components. For a plane wave, a shift and a change of phase are one mode.
 *
 * @param amplitude the field's usual size
 * @param width the length over which it changes
 */
public record SymmetryModes(Invariances invariances, Transform transform, double amplitude, double width)
        implements ZeroModes {
    @Override
    public List<double[]> at(double[] u) {
        Region region = invariances.region();
        List<double[]> motions = new ArrayList<>();
        for (int axis = 0; axis < region.grid().rank(); axis++) {
            if (invariances.shifts(axis)) {
                motions.add(region.restrict(transform.derivative(axis, region.extend(u))));
            }
        }
        invariances.generators().forEach(generator -> motions.add(Vectors.scale(generator.apply(u), 1 / width)));
        return Translations.principal(motions, amplitude / width);
    }

    @Override
    public boolean exact() {
        return !invariances.anyShifts();
    }

    /** Several components may have symmetries that are not linear, such as the rotations of spins given by angles. */
    @Override
    public boolean complete(double[] u) {
        return invariances.components() == 1 && (exact() || !at(u).isEmpty());
    }
}
