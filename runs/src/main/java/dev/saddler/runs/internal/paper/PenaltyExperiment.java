package dev.saddler.runs.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The paper's comparison of the cubic and the quartic penalty. */
final class PenaltyExperiment {
    /** At large M, the paper's quartic penalty diverges below this ρ. */
    private static final double PAPER_LEAST_RHO = 0.66;

    private PenaltyExperiment() {}

    static ExperimentResults run(TrialRunner trials) {
        List<Double> rhos = List.of(0.4, 1.0, 5.0, 10.0, 20.0);
        List<Trial> longest = trials.begin(AllenCahnExperiment.all(3, rhos, List.of(10_000)));
        List<Trial> weakest = trials.begin(AllenCahnExperiment.all(3, List.of(0.4), List.of(1000, 20_000)));
        var table = new ComparisonTable(
                "allen-cahn",
                "Allen-Cahn with each penalty: outer iterations to 1e-6.",
                "rho M cubic cubic_iterations quartic quartic_iterations paper");
        for (Trial cubic : Stream.concat(longest.stream(), weakest.stream()).toList()) {
            Trial quartic = quartic(cubic);
            table.add(
                    cubic.rho(),
                    cubic.innerSteps(),
                    trials.status(cubic),
                    trials.iterations(cubic),
                    trials.status(quartic),
                    trials.iterations(quartic),
                    paperSays(cubic));
        }
        List<Figure> figures = new ArrayList<>(List.of(
                Figure.decay("penalty-cubic-m10000", "Allen-Cahn with the cubic penalty", trials, longest),
                Figure.decay(
                        "penalty-m10000",
                        "Allen-Cahn with each penalty, at M = 10000",
                        trials,
                        both(longest.subList(0, 3))),
                Figure.decay(
                        "penalty-small-rho", "Allen-Cahn with each penalty, at rho = 0.4", trials, both(weakest))));
        ComparisonTable basins = ThreeHoleExperiment.basinTable();
        for (int rho : new int[] {5, 100}) {
            ThreeHoleExperiment.basins(trials, rho, 4, basins, "");
            figures.add(ThreeHoleExperiment.basins(trials, rho, 3, basins, "larger than with power 4"));
        }
        return new ExperimentResults(List.of(basins, table), figures);
    }

    private static Trial quartic(Trial cubic) {
        return new Trial(cubic.start(), cubic.rho(), cubic.innerSteps());
    }

    private static List<Trial> both(List<Trial> cubic) {
        return cubic.stream().flatMap(trial -> Stream.of(trial, quartic(trial))).toList();
    }

    private static String paperSays(Trial trial) {
        if (trial.innerSteps() <= 1000) {
            return "both converge alike";
        }
        return trial.rho() < PAPER_LEAST_RHO ? "only the cubic converges" : "the cubic is slower";
    }
}
