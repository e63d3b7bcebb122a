package dev.saddler.internal.escape;

import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Checks each new stationary point, descends from it, and keeps it with its symmetric copies as one family. */
final class SaddleFamilies {
    /** Copies of the minimum differ in energy by far less than this share of the barrier. */
    private static final double SAME_ENERGY = 0.1;

    private final Result minimum;
    private final Surroundings surroundings;
    private final Options options;
    private final KnownSaddles known;
    private final List<Family> families = new ArrayList<>();
    private int doubtful;
    private boolean frugal;

    /** Families that local symmetries relate are one mechanism, and the first of them counts the sightings of all. */
    private static final class Family {
        final int mechanism;
        Optional<Escape> escape = Optional.empty();
        int sightings;

        Family(int mechanism) {
            this.mechanism = mechanism;
        }
    }

    SaddleFamilies(Result minimum, Surroundings surroundings, Options options) {
        this.minimum = minimum;
        this.surroundings = surroundings;
        this.options = options;
        known = new KnownSaddles(minimum);
    }

    /** Lets descents take the long steps of a costly energy, since a smaller model's have taken short ones. */
    void descendFrugally() {
        frugal = true;
    }

    KnownSaddles known() {
        return known;
    }

    int size() {
        return families.size();
    }

    int doubtful() {
        return doubtful;
    }

    void sighted(int family) {
        families.get(families.get(family).mechanism).sightings++;
    }

    /** The families that lead out of the minimum, lowest first. */
    List<Escape> escapes() {
        return families.stream()
                .flatMap(family -> family.escape.stream()
                        .map(escape -> new Escape(
                                escape.saddle(),
                                escape.product(),
                                escape.copies(),
                                escape.toCopy(),
                                families.get(family.mechanism).sightings)))
                .sorted(Comparator.comparingDouble(escape -> escape.saddle().energy()))
                .toList();
    }

    /**
     * Adds a family for a stationary point that is not known, and returns it if it leads out of the minimum.
     *
     * @param mechanism the number of the family that it is a local image of, or else {@link #size}
     */
    Optional<Escape> add(SearchRunner runner, double[] point, int mechanism) {
        Problem problem = runner.problem();
        var family = new Family(mechanism);
        Result saddle = runner.find(point, options.withIndex(1).withRetries(0));
        List<double[]> copies = List.of();
        if (saddle.converged()) {
            family.escape = join(runner, saddle);
            copies = family.escape.map(Escape::copies).orElse(copies);
        } else if (saddle.status() != Status.WRONG_INDEX) {
            doubtful++;
        }
        copies.forEach(copy -> known.add(problem, copy, saddle.energy(), families.size()));
        if (known.find(problem, point, saddle.energy()).isEmpty()) {
            // It leads out of another minimum, which may be a copy of this one.
            addImages(problem, point, saddle.energy());
        }
        families.add(family);
        return family.escape;
    }

    /** Notes a stationary point that is not wanted, so that later climbs end near it. */
    void exclude(Problem problem, double[] point, double energy) {
        addImages(problem, point, energy);
        families.add(new Family(families.size()));
    }

    private void addImages(Problem problem, double[] point, double energy) {
        double[] x = problem.symmetry().alignment(point, minimum.point()).apply(point);
        Stream.concat(surroundings.symmetries().stream(), surroundings.localSymmetries().stream())
                .forEach(map -> known.addAligned(problem, map.apply(x), energy, families.size()));
    }

    /** A side that ends on a copy of the minimum is mapped onto the minimum itself, so such a saddle may give two ways out. */
    private Optional<Escape> join(SearchRunner runner, Result saddle) {
        Problem problem = runner.problem();
        double size = known.size(problem, saddle.point());
        List<Result> ends = List.of(descend(runner, saddle, 1), descend(runner, saddle, -1));
        List<Optional<UnaryOperator<double[]>>> maps =
                ends.stream().map(end -> mapHome(problem, saddle, end, size)).toList();
        // Of two sides that both lead home, the one that does so in place is shown.
        int home = maps.get(1).isPresent() && (maps.get(0).isEmpty() || atHome(problem, ends.get(1), size)) ? 1 : 0;
        if (maps.get(home).isEmpty()) {
            doubtful += ends.stream().allMatch(end -> end.status() == Status.UNVERIFIED) ? 0 : 1;
            return Optional.empty();
        }
        if (known.find(problem, maps.get(home).get().apply(saddle.point()), saddle.energy())
                .isPresent()) {
            return Optional.empty();
        }
        Result far = ends.get(1 - home);
        boolean toCopy = maps.get(1 - home).isPresent();
        Result product = Results.costing(toCopy ? asMinimum(far) : far, ResultFactory.NO_CALLS);
        if (product.status() == Status.UNVERIFIED) {
            product = runner.find(far.point(), Descent.minimising(options));
        }
        List<double[]> copies = new ArrayList<>();
        for (int side : new int[] {home, 1 - home}) {
            maps.get(side).ifPresent(map -> addCopies(problem, map.apply(saddle.point()), copies));
        }
        UnaryOperator<double[]> map = maps.get(home).get();
        Evaluations descents = ends.get(0).evaluations().plus(ends.get(1).evaluations());
        return Optional.of(new Escape(
                Results.costing(Results.moved(saddle, map), saddle.evaluations().plus(descents)),
                Results.moved(product, map),
                copies,
                toCopy,
                0));
    }

    /** A symmetric copy of the minimum has its eigenvalues, and needs no check of its own. Its modes are not used. */
    private Result asMinimum(Result copy) {
        return ResultFactory.result(
                Status.CONVERGED,
                Optional.empty(),
                copy.point(),
                copy.energy(),
                copy.gradientNorm(),
                minimum.spectrum(),
                copy.evaluations(),
                List.of(),
                copy.iterations());
    }

    /** The end of one steepest descent, converged and not yet checked. */
    private Result descend(SearchRunner runner, Result saddle, int sign) {
        Problem problem = runner.problem();
        Options unchecked = Descent.minimising(options).withVerify(Verify.NONE);
        double[] direction = Vectors.scale(saddle.spectrum().mode(0), sign);
        Result end = Descent.follow(
                        frugal ? problem.withCostlyEnergy(true) : problem,
                        saddle,
                        direction,
                        options,
                        x -> Search.find(problem, x, unchecked))
                .end();
        return runner.record(
                Results.costing(end, ResultFactory.connecting(end.evaluations().total())));
    }

    private Optional<UnaryOperator<double[]>> mapHome(Problem problem, Result saddle, Result end, double size) {
        double barrier = saddle.energy() - minimum.energy();
        if (end.status() != Status.UNVERIFIED || !(Math.abs(end.energy() - minimum.energy()) < SAME_ENERGY * barrier)) {
            return Optional.empty();
        }
        return atHome(problem, end, size)
                ? Optional.of(problem.symmetry().alignment(end.point(), minimum.point()))
                : surroundings.mapFrom(end.point());
    }

    private boolean atHome(Problem problem, Result end, double size) {
        return KnownSaddles.same(problem, end.point(), minimum.point(), size);
    }

    private void addCopies(Problem problem, double[] point, List<double[]> copies) {
        double size = known.size(problem, point);
        if (copies.stream().anyMatch(copy -> KnownSaddles.coincide(problem, point, copy, size))) {
            return;
        }
        for (UnaryOperator<double[]> symmetry : surroundings.symmetries()) {
            double[] image = symmetry.apply(point);
            if (copies.stream().noneMatch(copy -> KnownSaddles.coincide(problem, image, copy, size))) {
                copies.add(image);
            }
        }
    }
}
