package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.DifferenceProducts;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.MeasuredProduct;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The index from differences of gradients that are costly and may be noisy. Every curvature gets an error bound, and a
 * sign counts only beyond it.
 *
 * <p>The argument is that of {@link IterativeCheck}: directions of negative curvature are deflated, and conjugate gradients
 * from a random vector show that the rest is positive. Here each product is measured along a direction orthogonal to all
 * earlier ones, so that no cancellation magnifies its error, and all are kept in one {@link FittedHessian}. A Ritz value
 * within its bound is measured again by a central difference along its vector.
 */
final class DifferenceCheck {
    /** The chance, at worst, of missing an eigenvalue that is not positive. */
    static final double RISK = 3e-3;

    /** The standard deviations of noise in an error bound. */
    private static final double DEVIATIONS = 4;

    /** The curvature λ vanishes before the stationary point if 2|gT| > λ², for slope g and third derivative T. This factor for 2 has a margin. */
    private static final double DRIFT = 3;

    /** The most central differences along one mode, and in all. */
    private static final int REPEATS = 3;

    private static final int MOST_REPEATS = 12;

    /** The most products that improve modes of uncertain sign, the most in one test of the rest, and the most such tests. */
    private static final int MOST_REFINEMENTS = 30;

    private static final int MOST_PRODUCTS = 300;
    private static final int MOST_TESTS = 40;

    /** Positive curvatures below this share of the largest are deflated too, since they would slow the test. */
    private static final double SOFT = 1e-3;

    /** A product is bad if its error is this many times the usual one, and more than this fraction of the curvature. */
    private static final double BAD = 5;

    /** A repeated difference is shorter by this share, since an equal geometry would repeat its noise. */
    private static final double STRETCH = 0.07;

    private static final int CALIBRATING = 3;

    /** The most unstable modes that are taken from a model. */
    private static final int HINTS = 3;

    private final Evaluator evaluator;
    private final EvaluatedPoint point;
    private final TangentSpace metricSpace;
    private final TangentSpace space;
    private final boolean stationary;
    private final SplittableRandom random;
    private final DifferenceProducts differences;
    private final List<MeasuredProduct> products = new ArrayList<>();
    private final List<Double> stepNorms = new ArrayList<>();
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> repeated = new ArrayList<>();
    private @Nullable FittedHessian fit;
    private Optional<ModelPreconditioner> preconditioner = Optional.empty();
    private int refinements;
    private int replacements;

    /**
     * A local unit vector, with the curvature along it and the two parts of its error bound.
     *
     * @param measurable the part that further differences would reduce
     * @param remaining the part that the remaining gradient causes
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Mode(double[] coordinates, double value, double measurable, double remaining) {
        double error() {
            return measurable + remaining;
        }

        boolean certain() {
            return Math.abs(value) > error();
        }
    }

    DifferenceCheck(
            Evaluator evaluator,
            EvaluatedPoint point,
            TangentSpace metricSpace,
            boolean stationary,
            SplittableRandom random) {
        this.evaluator = evaluator;
        this.point = point;
        this.metricSpace = metricSpace;
        this.stationary = stationary;
        this.random = random;
        space = TangentSpace.ofPrior(evaluator.problem(), point.x());
        differences = new DifferenceProducts(
                evaluator, point, space, evaluator.problem().differenceStep());
    }

    /** Every eigenvalue, from two calls for each degree of freedom. */
    Inertia dense() {
        for (int i = 0; i < space.dimension() && basis.size() < space.freedom(); i++) {
            double[] axis = new double[space.dimension()];
            axis[i] = 1;
            newPart(axis).ifPresent(basis::add);
        }
        // The first products show the noise, which sets the steps of the others.
        int first = Math.min(CALIBRATING, basis.size());
        basis.subList(0, first).forEach(direction -> keep(differences.along(direction, true)));
        differences.alongAll(basis.subList(first, basis.size())).forEach(this::keep);
        replaceBadAnswer();
        settle();
        return inertia();
    }

    /** The eigenvalues up to the first positive one. {@code hints} are guesses of the unstable modes, unless a cheap model has better ones. */
    Inertia lowest(List<double[]> hints, Optional<Problem> model) {
        preconditioner = model.flatMap(likeness -> ModelPreconditioner.at(likeness, point.x(), space));
        return lowest(preconditioner
                .map(found -> found.unstableModes(Math.max(HINTS, hints.size())).stream()
                        .map(space::step)
                        .toList())
                .orElse(hints));
    }

    private Inertia lowest(List<double[]> hints) {
        try {
            hints.forEach(hint -> extend(space.local(hint)));
            for (int test = 0; test < MOST_TESTS; test++) {
                double[] start = Vectors.random(space.dimension(), random);
                int deflated;
                ConjugateGradients.End end;
                do {
                    deflated = countSoft();
                    end = testRest(deflated, start.clone());
                } while (replaceBadAnswer());
                if (end == ConjugateGradients.End.UNFINISHED) {
                    break;
                }
                if (!settle()
                        || basis.size() == space.freedom()
                        || (end == ConjugateGradients.End.SOLVED && countSoft() == deflated)) {
                    return inertia();
                }
            }
            return Inertia.UNKNOWN;
        } catch (DifferenceProducts.InconsistentException e) {
            List.of(products, stepNorms, basis, repeated).forEach(List::clear);
            fit = null;
            return lowest(hints);
        }
    }

    /** Measures the part of a direction that is new, and returns whether there was one. */
    private boolean extend(double[] direction) {
        Optional<double[]> rest = newPart(direction);
        rest.ifPresent(unit -> {
            keep(differences.along(unit, false));
            basis.add(unit);
        });
        return rest.isPresent();
    }

    private Optional<double[]> newPart(double[] direction) {
        double[] rest = direction.clone();
        for (int pass = 0; pass < 2; pass++) {
            Vectors.project(space.project(rest), basis);
        }
        return basis.size() < space.freedom() && Vectors.norm(rest) > 1e-6 * Vectors.norm(direction)
                ? Optional.of(Vectors.normalize(rest))
                : Optional.empty();
    }

    private void keep(MeasuredProduct product) {
        products.add(product);
        // The estimate of the noise may have risen since the earlier ones.
        raiseNoise(evaluator.noise().deviation());
        stepNorms.add(Vectors.norm(space.step(product.direction())));
        fit = null;
    }

    private void raiseNoise(double deviation) {
        products.replaceAll(product -> product.withNoise(Math.max(product.noise(), deviation)));
    }

    /** Measures again a product that a bad answer has spoilt, since it could hide a mode. Returns whether there was one. */
    private boolean replaceBadAnswer() {
        for (int j = 0; j < products.size() && replacements < REPEATS; j++) {
            MeasuredProduct product = products.get(j);
            double usual = differences.usualError(product);
            double error =
                    fit().inflation(j) * (differences.noiseNorm(product) + product.bias(differences.curvature()));
            if (error > BAD * usual && error > differences.curvature() / BAD) {
                products.remove(j);
                stepNorms.remove(j);
                keep(differences.accuratelyAlong(product.direction(), DEVIATIONS, 1 - STRETCH * ++replacements));
                return true;
            }
        }
        return false;
    }

    private FittedHessian fit() {
        if (fit == null) {
            fit = new FittedHessian(
                    products,
                    basis,
                    stepNorms.stream().mapToDouble(Double::doubleValue).toArray(),
                    differences.curvature());
        }
        return fit;
    }

    private Eigensystem ritz() {
        return Eigensystem.of(basis.isEmpty() ? new double[0][] : fit().matrix(), basis.size());
    }

    private int countSoft() {
        Eigensystem ritz = ritz();
        return ritz.countBelow(1.01 * SOFT * ritz.largestMagnitude());
    }

    /** Runs conjugate gradients on the Schur complement of the lowest Ritz pairs. */
    private ConjugateGradients.End testRest(int deflated, double[] start) {
        LinearMap hessian = (vector, product) -> {
            extend(vector);
            Vectors.copy(fit().image(Vectors.dots(vector, basis)), product);
        };
        var rest = new Deflation(hessian, space.excluded());
        Eigensystem ritz = ritz();
        List<double[]> modes = new ArrayList<>();
        for (int i = 0; i < deflated; i++) {
            modes.add(fit().vector(ritz.vector(i)));
            rest.remove(ritz.value(i), modes.get(i), fit().image(ritz.vector(i)));
        }
        if (basis.size() == space.freedom()) {
            return ConjugateGradients.End.SOLVED;
        }
        // A random unit vector has a component below ε along a given direction with probability ε √(2d/π).
        double reduction = RISK / Math.sqrt(2 * space.freedom() / Math.PI);
        LinearMap map = preconditioner.map(model -> model.around(rest)).orElse(rest);
        double[] vector =
                preconditioner.map(model -> model.inRange(start, modes)).orElseGet(() -> rest.project(start));
        return new ConjugateGradients(map, ritz.largestMagnitude()).solve(vector, reduction, SOFT, MOST_PRODUCTS);
    }

    /** Spends calls on the Ritz values whose signs are uncertain, and returns whether none is left. */
    private boolean settle() {
        while (true) {
            Eigensystem ritz = ritz();
            Optional<Mode> doubt = Stream.concat(
                            IntStream.range(0, ritz.size()).mapToObj(ritz::vector), metricModes().stream())
                    .map(this::mode)
                    .filter(mode -> !mode.certain())
                    .findFirst();
            if (doubt.isEmpty() || !(refine(doubt.get()) || measureAgain(doubt.get()))) {
                return doubt.isEmpty();
            }
        }
    }

    /** Adds a mode's residual r, if the fall of about r²/c that it promises exceeds the error and r exceeds its noise. */
    private boolean refine(Mode mode) {
        double[] residual = fit().residual(mode.coordinates);
        double norm = Vectors.norm(residual);
        boolean pays = norm * norm / differences.curvature() > Math.min(mode.measurable, Math.abs(mode.value))
                && norm > 2 * fit().deviation(mode.coordinates, space.noiseGain());
        return pays && refinements++ < MOST_REFINEMENTS && extend(residual);
    }

    /** Takes a central difference along a mode, unless earlier ones show that it cannot decide the sign. */
    private boolean measureAgain(Mode mode) {
        double[] vector = fit().vector(mode.coordinates);
        long earlier = repeated.stream()
                .filter(other -> Math.abs(Vectors.dot(other, vector)) > 0.9)
                .count();
        boolean hopeless = earlier > 0 && mode.remaining + mode.measurable / 3 > Math.abs(mode.value);
        if (hopeless || earlier == REPEATS || repeated.size() == MOST_REPEATS) {
            return false;
        }
        repeated.add(vector);
        MeasuredProduct product = differences.accuratelyAlong(vector, DEVIATIONS, 1 - STRETCH * earlier);
        keep(product);
        if (evaluator.noise().mayLag()) {
            // The shorter differences have the same lag, and must not outweigh this one.
            raiseNoise(product.noise());
        }
        return true;
    }

    /**
     * The curvature along V c with its bound. Among m noisy directions the lowest Ritz value is low by up to √(2m) standard
     * deviations, so a negative value needs those too, until a difference along its own vector has confirmed it.
     */
    private Mode mode(double[] unnormalised) {
        double[] coordinates = Vectors.normalize(unnormalised.clone());
        double[] vector = fit().vector(coordinates);
        double[] step = space.step(vector);
        double value = Vectors.dot(coordinates, Vectors.dots(coordinates, Arrays.asList(fit().matrix())));
        boolean confirmed = repeated.stream().anyMatch(other -> Math.abs(Vectors.dot(other, vector)) > 0.9);
        double deviations = DEVIATIONS + (value < 0 && !confirmed ? Math.sqrt(2.0 * basis.size()) : 0);
        double measurable = deviations * fit().deviation(coordinates, Vectors.norm(step)) + fit().bias(coordinates);
        if (!stationary) {
            return new Mode(coordinates, value, measurable, 0);
        }
        // The stationary point is a Newton step away, over which the third derivative changes the curvature.
        double newton = Math.abs(Vectors.dot(point.gradient(), step) / value);
        OptionalDouble cubic = cubic(vector, Vectors.norm(step));
        double drift = newton
                * cubic.orElse(MeasuredProduct.FORWARD_BIAS * differences.curvature() * evaluator.extent(step) / DRIFT)
                * DRIFT;
        boolean soft = Math.abs(value) < differences.curvature() / 2;
        double strain = soft ? Math.abs(differences.connectionTerm(vector)) : 0;
        return cubic.isPresent()
                ? new Mode(coordinates, value, measurable, strain + drift)
                : new Mode(coordinates, value, measurable + drift, strain);
    }

    /** The size of the third derivative along a local unit vector, beyond its noise, from the nearest central difference. */
    private OptionalDouble cubic(double[] vector, double stepNorm) {
        return products.stream()
                .filter(product -> product.central() && Math.abs(Vectors.dot(product.direction(), vector)) >= 0.5)
                .max(Comparator.comparingDouble(product -> Math.abs(Vectors.dot(product.direction(), vector))))
                .stream()
                .mapToDouble(product -> Math.max(
                                0,
                                Math.abs(Vectors.dot(product.cubic(), vector))
                                        - 7 * product.deviation(stepNorm) / product.length())
                        / Math.pow(Vectors.dot(product.direction(), vector), 2))
                .findFirst();
    }

    /**
     * The coordinates of the Ritz vectors in the problem's metric: all of them if the basis is complete, and otherwise up to
     * the first positive one. They solve A c = λ G c with the same matrix A, so they have its inertia.
     */
    private List<double[]> metricModes() {
        int size = basis.size();
        List<double[]> steps = basis.stream()
                .map(vector -> metricSpace.local(space.step(vector)))
                .toList();
        Eigensystem gram = Eigensystem.of(
                steps.stream().map(step -> Vectors.dots(step, steps)).toArray(double[][]::new), size);
        List<double[]> axes = IntStream.range(0, size)
                .mapToObj(i -> Vectors.scale(gram.vector(i).clone(), 1 / Math.sqrt(gram.value(i))))
                .toList();
        Eigensystem ritz = Eigensystem.of(
                axes.stream()
                        .map(axis -> Vectors.dots(Vectors.dots(axis, Arrays.asList(fit().matrix())), axes))
                        .toArray(double[][]::new),
                size);
        List<double[]> modes = new ArrayList<>();
        for (int i = 0; i < (size == space.freedom() ? size : Math.min(size, ritz.countBelow(0) + 1)); i++) {
            modes.add(new double[size]);
            Vectors.addAll(modes.get(i), 1, ritz.vector(i), axes);
        }
        return modes;
    }

    /**
     * Ritz values are upper bounds. A negative one is high by about r²/c at most, for its residual r and the lowest positive
     * curvature c. Of the first positive one only its sign is known from below.
     */
    private Inertia inertia() {
        Eigensystem ritz = ritz();
        List<double[]> coordinates = metricModes();
        double[] values = new double[coordinates.size()];
        double[] errors = new double[values.length];
        List<double[]> modes = new ArrayList<>();
        boolean allCertain = IntStream.range(0, ritz.size())
                .allMatch(i -> mode(ritz.vector(i)).certain());
        for (int i = 0; i < values.length; i++) {
            Mode mode = mode(coordinates.get(i));
            double scale = Vectors.dot(coordinates.get(i), coordinates.get(i));
            double value = mode.value;
            double error = mode.error();
            if (basis.size() < space.freedom() && value > 0) {
                error = Math.max(error, 0.999 * value);
            } else if (basis.size() < space.freedom()) {
                double fall = Math.pow(Vectors.norm(fit().residual(mode.coordinates)), 2)
                        / ritz.value(Math.min(ritz.countBelow(0), ritz.size() - 1));
                // If the interval would reach zero on the side where it does not extend, its midpoint is given.
                boolean centre = error + Math.abs(fall) >= -value;
                value -= centre ? Math.abs(fall) / 2 : 0;
                error += Math.abs(fall) / (centre ? 2 : 1);
            }
            values[i] = scale * value;
            errors[i] = scale * error;
            modes.add(space.step(fit().vector(coordinates.get(i))));
        }
        var inertia = new Inertia(true, values, errors, modes, metricSpace.zeroModes(), 0);
        return allCertain || inertia.uncertain() > 0
                ? inertia
                : new Inertia(true, values, errors, modes, inertia.flat(), 1);
    }
}
