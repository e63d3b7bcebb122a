package dev.saddler.bench;

import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Eam;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.internal.parallel.ParallelLoops;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One gradient of a structure, on one thread. */
@State(Scope.Thread)
public class AtomKernels {
    /** {@code lj}, {@code morse}, or the path of an EAM table. */
    @Param("lj")
    public String potential = "lj";

    /** The path of an extended XYZ file. */
    @Param("")
    public String atoms = "";

    private Runnable evaluation = () -> {};

    @Setup
    public void prepare() throws IOException {
        Structure structure = Xyz.read(Path.of(atoms)).get(0);
        Potential chosen = switch (potential) {
            case "lj" -> Potential.lennardJones(0.4, 2.3, 5.75);
            case "morse" -> Potential.morse(0.34, 1.36, 2.87, 5.75);
            default -> Eam.read(Path.of(potential));
        };
        Calculator calculator = chosen.bind(structure);
        double[] x = structure.positions();
        double[] gradient = new double[x.length];
        evaluation = () -> {
            Arrays.fill(gradient, 0);
            calculator.evaluate(x, gradient);
        };
    }

    @Benchmark
    public void gradient() {
        ParallelLoops.limit(1, evaluation);
    }
}
