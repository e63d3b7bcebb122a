package dev.saddler.runs.internal.problem.field;

import dev.saddler.Problem;
import dev.saddler.fields.Density;
import dev.saddler.fields.DensityField;
import dev.saddler.fields.PhaseField;
import dev.saddler.runs.internal.record.Scene;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A built-in or a typed free energy on its grid. Its arrays list the components one after another, on the whole grid. */
interface GridField {
    Problem problem();

    Scene.OfField scene();

    /** The problem's point for these arrays, on the constraints. */
    double[] point(double[] arrays);

    /** The arrays of a point or a direction. */
    double[] arrays(double[] point);

    double[] noise(double spread, SplittableRandom random);

    /** A component's conserved mean, if it has one. */
    OptionalDouble mass(String component);

    /** See {@link DensityField#symmetryCalls}. */
    default long symmetryCalls() {
        return 0;
    }

    record BuiltIn(PhaseField field) implements GridField {
        @Override
        public Problem problem() {
            return field.problem();
        }

        @Override
        public Scene.OfField scene() {
            return new Scene.OfField(field.grid(), List.of("phi"), false, new BitSet());
        }

        @Override
        public double[] point(double[] arrays) {
            double[] point = arrays.clone();
            problem().constraints().ifPresent(mass -> mass.restore(point));
            return point;
        }

        @Override
        public double[] arrays(double[] point) {
            return point;
        }

        @Override
        public double[] noise(double spread, SplittableRandom random) {
            return field.noise(spread, random);
        }

        @Override
        public OptionalDouble mass(String component) {
            return field.freeEnergy().mass();
        }
    }

    record Typed(DensityField field, Scene.OfField scene) implements GridField {
        static Typed of(DensityField field) {
            var outside = new BitSet();
            IntStream.range(0, field.grid().points())
                    .filter(i -> !field.inside(i))
                    .forEach(outside::set);
            Density density = field.density();
            return new Typed(
                    field, new Scene.OfField(field.grid(), density.components(), density.unitLength(), outside));
        }

        @Override
        public Problem problem() {
            return field.problem();
        }

        @Override
        public double[] point(double[] arrays) {
            return field.point(arrays);
        }

        @Override
        public double[] arrays(double[] point) {
            return field.arrays(point);
        }

        @Override
        public double[] noise(double spread, SplittableRandom random) {
            return field.noise(spread, random);
        }

        @Override
        public OptionalDouble mass(String component) {
            return field.density().mass(component);
        }

        @Override
        public long symmetryCalls() {
            return field.symmetryCalls();
        }
    }
}
