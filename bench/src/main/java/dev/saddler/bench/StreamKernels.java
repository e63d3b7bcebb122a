package dev.saddler.bench;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.PhaseField;
import dev.saddler.internal.algebra.ArrayKernels;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernels that stream through memory, on one thread, with arrays far larger than the caches. */
@State(Scope.Thread)
public class StreamKernels {
    private static final int SIDE = 4096;
    private static final int CACHED = 1024;

    private final double[] a = new SplittableRandom(1).doubles(SIDE * SIDE).toArray();
    private final double[] b = a.clone();
    private LinearMap hessian = (vector, product) -> {};
    private double sum;

    @Setup
    public void prepare() {
        Problem field = PhaseField.of(Grid.of(Boundary.PERIODIC, SIDE, SIDE), GinzburgLandau.allenCahn(0.1))
                .problem();
        hessian = field.hessian().orElseThrow().at(a);
    }

    /** The machine's own pace: the JVM's copy of one array. */
    @Benchmark
    public void copy() {
        System.arraycopy(a, 0, b, 0, a.length);
    }

    @Benchmark
    public double dot() {
        ParallelLoops.limit(1, () -> sum = Vectors.dot(a, b));
        return sum;
    }

    @Benchmark
    public void add() {
        ParallelLoops.limit(1, () -> Vectors.add(b, 1e-9, a));
    }

    /** The fastest arithmetic that saddler does: 2,048 operations on numbers in the first cache. */
    @Benchmark
    public void cached() {
        ArrayKernels.forLength(a.length).add(b, 1e-9, a, 0, CACHED);
    }

    /** A field's Hessian product: the stencil and the bulk term. */
    @Benchmark
    public void stencil() {
        ParallelLoops.limit(1, () -> hessian.apply(a, b));
    }
}
