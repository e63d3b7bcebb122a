package dev.saddler.runs.internal.paper;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's example in the plane: the decay of the error, and the basins of the three saddles. */
final class ThreeHoleExperiment {
    private static final Problem SURFACE = Formula.parse("3*exp(-x^2)*(exp(-(y-1/3)^2)-exp(-(y-5/3)^2))"
                    + " - 5*exp(-y^2)*(exp(-(x-1)^2)+exp(-(x+1)^2)) + x^4/5 + (y-1/3)^4/5")
            .problem();
    private static final double DT = 0.01;
    private static final int ITERATIONS = 200;
    private static final int INNER_STEPS = 100;
    private static final int SIDE = 50;
    private static final List<String> SADDLES = List.of("left saddle", "right saddle", "lower saddle");
    /** The starts of the basins, on [−1.5, 1.5] × [−1.5, 2] with its ends. */
    private static final List<Trial.Start> LATTICE = IntStream.range(0, SIDE * SIDE)
            .mapToObj(ThreeHoleExperiment::latticeStart)
            .toList();

    private ThreeHoleExperiment() {}

    static ExperimentResults run(TrialRunner trials) {
        var near = new Trial.Start(SURFACE, new double[] {0.5, 0.8}, DT, 1e-8, ITERATIONS);
        var far = new Trial.Start(SURFACE, new double[] {1.5, 1.2}, DT, 1e-8, ITERATIONS);
        var convergence = new ComparisonTable(
                "convergence",
                "Three-hole surface: outer iterations to 1e-8, with dt = 0.01.",
                "start M rho status iterations x y paper");
        List<Figure> figures = new ArrayList<>();
        String[] always = {"converges", "converges", "converges", "converges"};
        figures.add(converge(trials, "near-m10", near, 10, convergence, always));
        figures.add(converge(trials, "near-m100", near, INNER_STEPS, convergence, always));
        figures.add(
                converge(trials, "far", far, INNER_STEPS, convergence, "diverges", "", "", "converges at large rho"));
        var region = new Figure("three-hole-index-1", "Where the Hessian has index 1", "x", "y");
        Map<Boolean, List<double[]>> byIndex = LATTICE.stream()
                .collect(Collectors.partitioningBy(
                        ThreeHoleExperiment::ofIndexOne, Collectors.mapping(Trial.Start::point, Collectors.toList())));
        region.squares("index 1", 0, byIndex.getOrDefault(true, List.of()));
        region.squares("index 0 or 2", 7, byIndex.getOrDefault(false, List.of()));
        figures.add(region);
        ComparisonTable basins = basinTable();
        figures.add(basins(trials, 0, 4, basins, "small basins"));
        figures.add(basins(trials, 5, 4, basins, "much larger"));
        figures.add(basins(trials, 100, 4, basins, "cover the index-1 region"));
        return new ExperimentResults(List.of(convergence, basins), figures);
    }
    /** Runs ρ = 0, 1, 5 and 100, of which the paper says what {@code paper} holds. */
    private static Figure converge(
            TrialRunner trials, String name, Trial.Start start, int steps, ComparisonTable table, String... paper) {
        List<Trial> all = trials.begin(
                Stream.of(0, 1, 5, 100).map(rho -> new Trial(start, rho, steps)).toList());
        String place = "(" + start.point()[0] + ", " + start.point()[1] + ")";
        for (int i = 0; i < all.size(); i++) {
            Trial trial = all.get(i);
            Result result = trials.result(trial);
            table.add(
                    place,
                    steps,
                    trial.rho(),
                    trials.status(trial),
                    trials.iterations(trial),
                    result.converged() ? result.point()[0] : "",
                    result.converged() ? result.point()[1] : "",
                    paper[i]);
        }
        return Figure.decay("three-hole-" + name, "Three-hole surface, from " + place, trials, all);
    }

    static ComparisonTable basinTable() {
        return new ComparisonTable(
                "basins",
                "Three-hole surface: starts of a 50x50 lattice that reach a saddle, with M = 100 and 200 iterations.",
                "power rho reached of reached_from_index_1 of_index_1 paper");
    }
    /** Adds a row to a {@link #basinTable}, and returns its map. */
    static Figure basins(TrialRunner trials, int rho, int power, ComparisonTable table, String paper) {
        List<Trial> all = trials.begin(LATTICE.stream()
                .map(start -> new Trial(start, rho, INNER_STEPS, power))
                .toList());
        List<Trial> reached =
                all.stream().filter(trial -> trials.result(trial).converged()).toList();
        table.add(
                power,
                rho,
                reached.size(),
                all.size(),
                reached.stream()
                        .map(Trial::start)
                        .filter(ThreeHoleExperiment::ofIndexOne)
                        .count(),
                LATTICE.stream().filter(ThreeHoleExperiment::ofIndexOne).count(),
                paper);
        var map = new Figure(
                (power == 4 ? "three-hole" : "penalty-cubic") + "-basins-rho" + rho,
                "Basins at " + all.get(0).label(),
                "x",
                "y");
        Map<String, List<double[]>> basins = all.stream()
                .collect(Collectors.groupingBy(
                        trial -> end(trials.result(trial)),
                        Collectors.mapping(trial -> trial.start().point(), Collectors.toList())));
        SADDLES.forEach(saddle -> map.squares(saddle, SADDLES.indexOf(saddle), basins.getOrDefault(saddle, List.of())));
        map.squares("none", 7, basins.getOrDefault("none", List.of()));
        return map;
    }

    private static String end(Result result) {
        if (!result.converged()) {
            return "none";
        }
        return SADDLES.get(result.point()[1] < 0 ? 2 : result.point()[0] < 0 ? 0 : 1);
    }

    private static Trial.Start latticeStart(int number) {
        int column = number / SIDE;
        double[] point = {-1.5 + 3.0 * column / (SIDE - 1), -1.5 + 3.5 * (number % SIDE) / (SIDE - 1)};
        return new Trial.Start(SURFACE, point, DT, 1e-6, ITERATIONS);
    }

    private static boolean ofIndexOne(Trial.Start start) {
        return Saddler.inspect(SURFACE, start.point(), Options.index(1))
                        .spectrum()
                        .index()
                        .orElse(0)
                == 1;
    }
}
