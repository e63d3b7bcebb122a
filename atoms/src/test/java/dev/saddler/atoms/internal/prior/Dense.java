package dev.saddler.atoms.internal.prior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.internal.algebra.Vectors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** A dense matrix as a value, with EJML's arithmetic. */
record Dense(DMatrixRMaj entries) {
    static Dense column(double... values) {
        return new Dense(new DMatrixRMaj(values));
    }

    static Dense identity(int size) {
        return new Dense(CommonOps_DDRM.identity(size));
    }

    /** v vᵀ. */
    static Dense outer(double... vector) {
        return column(vector).mult(column(vector).transpose());
    }

    /** The matrix of a linear map that overwrites its second argument. */
    static Dense of(int size, BiConsumer<double[], double[]> map) {
        double[][] columns = new double[size][size];
        for (int column = 0; column < size; column++) {
            double[] unit = new double[size];
            unit[column] = 1;
            map.accept(unit, columns[column]);
        }
        return new Dense(new DMatrixRMaj(columns)).transpose();
    }

    static Dense inPlace(int size, Consumer<double[]> map) {
        return of(size, (unit, image) -> {
            Vectors.copy(unit, image);
            map.accept(image);
        });
    }

    double get(int row, int column) {
        return entries.get(row, column);
    }

    Dense plus(double factor, Dense other) {
        DMatrixRMaj sum = entries.copy();
        CommonOps_DDRM.addEquals(sum, factor, other.entries);
        return new Dense(sum);
    }

    Dense scale(double factor) {
        DMatrixRMaj scaled = entries.copy();
        CommonOps_DDRM.scale(factor, scaled);
        return new Dense(scaled);
    }

    Dense mult(Dense other) {
        return new Dense(CommonOps_DDRM.mult(entries, other.entries, null));
    }

    Dense kron(Dense other) {
        return new Dense(CommonOps_DDRM.kron(entries, other.entries, null));
    }

    Dense transpose() {
        return new Dense(CommonOps_DDRM.transpose(entries, null));
    }

    Dense invert() {
        DMatrixRMaj inverse = entries.copy();
        assertThat(CommonOps_DDRM.invert(inverse)).isTrue();
        return new Dense(inverse);
    }

    static void assertClose(Dense actual, Dense expected, double tolerance) {
        assertThat(NormOps_DDRM.normF(actual.plus(-1, expected).entries)).isLessThan(tolerance);
    }
}
