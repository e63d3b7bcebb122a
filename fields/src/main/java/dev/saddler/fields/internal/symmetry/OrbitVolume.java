package dev.saddler.fields.internal.symmetry;

import dev.saddler.Harmonics;
import dev.saddler.Metric;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.fields.internal.operator.Transform;
import java.util.function.ToDoubleFunction;

/** The volume of the set of a field's copies, for Langer's rate. It is NaN unless all zero modes are shifts. */
public record OrbitVolume(Invariances invariances, Transform transform, Metric metric)
        implements ToDoubleFunction<Harmonics> {
    @Override
    public double applyAsDouble(Harmonics point) {
        if (point.zeroModes() == 0) {
            return 1;
        }
        Region region = invariances.region();
        boolean shiftsAlone = invariances.generators().isEmpty() && region.box();
        return shiftsAlone
                ? new ShiftVolume(region.grid(), invariances::shifts, transform, metric).applyAsDouble(point)
                : Double.NaN;
    }
}
