package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.atoms.internal.thermo.HessianReader;
import dev.saddler.fields.Npy;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code --hessian}: a matrix in eV/Å², fitted to the atoms of the start. */
final class StartHessian {
    /** In Å: the most that an atom of the file's own geometry may lie from the start's, after the best rigid fit. */
    private static final double SAME_GEOMETRY = 0.5;

    /** The asymmetry, as a share of the whole, beyond which a matrix is no Hessian in this layout. */
    private static final double ASYMMETRY = 0.1;

    private StartHessian() {}

    /** The Hessian as a map on the free coordinates of the one start, if the option is given. */
    static Optional<LinearMap> read(Settings settings, List<AtomicStart> frames) {
        return settings.text(Key.HESSIAN).map(name -> {
            if (frames.size() > 1) {
                throw settings.fault(
                        Key.HESSIAN,
                        "a Hessian belongs to one start, and there are " + frames.size() + "; give one frame");
            }
            Settings.Input input = settings.readText(Key.HESSIAN, name);
            String source = settings.path(Key.HESSIAN, name).toString();
            HessianReader.Matrix matrix = Npy.recognises(input.bytes())
                    ? InputFiles.at(
                            source,
                            () -> new HessianReader.Matrix(
                                    Npy.parse(input.bytes()).values(), Optional.empty()))
                    : new HessianReader(input.text(), source).matrix();
            return InputFiles.at(source, () -> fit(matrix, frames.get(0).frame()));
        });
    }

    private static LinearMap fit(HessianReader.Matrix matrix, Structure frame) {
        var free = new FreeCoordinates(frame);
        int size = (int) Math.rint(Math.sqrt(matrix.rows().length));
        if (size * size != matrix.rows().length || (size != free.total() && size != free.count())) {
            throw new InvalidInputException("the Hessian has "
                    + (size * size == matrix.rows().length ? size + " rows" : matrix.rows().length + " numbers")
                    + ", but the " + frame.size() + " atoms need " + free.total() + " rows and columns"
                    + (free.count() < free.total() ? ", or " + free.count() + " for the free coordinates" : "")
                    + "; give the Hessian of this structure");
        }
        double[] given = matrix.rows();
        double[] symmetric = new double[given.length];
        Arrays.setAll(symmetric, k -> (given[k] + given[k % size * size + k / size]) / 2);
        if (!(Vectors.distance(given, symmetric) < ASYMMETRY * Vectors.norm(symmetric))) {
            throw new InvalidInputException(
                    "the matrix is zero, or far from symmetric; order its rows and columns as x, y, z of each atom");
        }
        List<double[]> rows = IntStream.range(0, size)
                .mapToObj(row -> Arrays.copyOfRange(symmetric, row * size, (row + 1) * size))
                .toList();
        LinearMap map = (vector, product) -> Vectors.copy(Vectors.dots(vector, rows), product);
        if (size < free.total()) {
            return map;
        }
        return free.restrict(matrix.positions()
                .filter(x -> x.length == size)
                .map(x -> turned(map, x, frame.positions()))
                .orElse(map));
    }

    /** R H Rᵀ, for the rotation R that takes the file's atoms to the start's. Gaussian turns a molecule before it computes. */
    private static LinearMap turned(LinearMap hessian, double[] own, double[] start) {
        Isometry forth = Isometry.bestFit(own, start, atom -> 1);
        double furthest = Vectors3.maxNorm(Vectors.sum(forth.apply(own), -1, start));
        if (furthest > SAME_GEOMETRY) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the Hessian belongs to another geometry, with an atom %.2g Å away; start from that one, with the atoms in its order",
                    furthest));
        }
        Isometry rotation = forth.translated(new double[3], new double[3]);
        double[] axes = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
        Isometry inverse = Isometry.bestFit(rotation.apply(axes), axes, corner -> 1);
        return (vector, product) -> {
            hessian.apply(inverse.apply(vector), product);
            Vectors.copy(rotation.apply(product), product);
        };
    }
}
