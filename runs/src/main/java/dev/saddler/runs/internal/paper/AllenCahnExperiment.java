package dev.saddler.runs.internal.paper;

import dev.saddler.fields.GinzburgLandau;
import java.util.List;

/** The paper's Table 2, the cost for each M, and its figures of how large ρ lets M be. */
final class AllenCahnExperiment {
    static final Trial.Start START =
            UnitInterval.start(GinzburgLandau.allenCahn(0.1), 0.01, x -> 0.45 + 0.8 * Math.cos(2 * Math.PI * x));
    /** The paper's outer iterations for ρ = 0 and 0.3, each at M = 100, 200 and 400. */
    private static final List<Integer> PAPER_ITERATIONS = List.of(128, 64, 32, 127, 64, 32);

    private AllenCahnExperiment() {}

    static ExperimentResults run(TrialRunner trials) {
        List<Trial> cheap = trials.begin(all(4, List.of(0.0, 0.3), List.of(100, 200, 400)));
        List<Trial> large = trials.begin(all(4, List.of(0.0, 0.3, 1.0, 10.0), List.of(1000, 10_000)));
        var cost = new ComparisonTable("cost", """
Allen-Cahn, kappa = 0.1, dt = 0.01: outer iterations to 1e-6, and their cost in inner steps.
The start is 0.45 + 0.8 cos(2 pi x); the paper does not state its own.""", "rho M status iterations cost paper_iterations paper_cost");
        for (Trial trial : cheap) {
            int paper = PAPER_ITERATIONS.get(cheap.indexOf(trial));
            int steps = trial.innerSteps();
            cost.add(
                    trial.rho(),
                    steps,
                    trials.status(trial),
                    trials.iterations(trial),
                    steps * trials.result(trial).iterations(),
                    paper,
                    steps * paper);
        }
        var range = new ComparisonTable(
                "range", "Allen-Cahn: a larger rho allows a larger M.", "rho M status iterations paper");
        large.forEach(trial -> range.add(
                trial.rho(), trial.innerSteps(), trials.status(trial), trials.iterations(trial), paperSays(trial)));
        var profiles = new Figure("allen-cahn-saddle", "Allen-Cahn: the start and the transition state", "x", "phi");
        profiles.line("start", UnitInterval.positions(), START.point());
        profiles.line(
                "transition state",
                UnitInterval.positions(),
                trials.result(cheap.get(0)).point());
        String caption = "Allen-Cahn: Algorithm 1 (rho = 0, M = 100) beside the default engine.";
        return new ExperimentResults(
                List.of(cost, range, UnitInterval.engines(caption, trials, cheap.get(0))),
                List.of(
                        profiles,
                        decay(trials, "m600", "M = 600", List.of(0.3, 1.0, 5.0, 10.0, 20.0), 600),
                        decay(trials, "small-rho", "small rho", List.of(0.0, 0.3), 100, 200, 400, 1272),
                        decay(trials, "m10000", "M = 10000", List.of(1.0, 5.0, 10.0, 20.0), 10_000),
                        decay(trials, "large-m", "large M", List.of(0.0, 10.0), 5000, 10_000, 15_000)));
    }

    private static Figure decay(TrialRunner trials, String name, String title, List<Double> rhos, Integer... steps) {
        return Figure.decay("allen-cahn-" + name, "Allen-Cahn at " + title, trials, all(4, rhos, List.of(steps)));
    }
    /** Every pair of ρ and M. */
    static List<Trial> all(int power, List<Double> rhos, List<Integer> innerSteps) {
        return rhos.stream()
                .flatMap(rho -> innerSteps.stream().map(steps -> new Trial(START, rho, steps, power)))
                .toList();
    }
    /** The paper finds M safe up to 450 at ρ = 0, up to 1,272 at ρ = 0.3, and up to 10,000 from ρ = 1. */
    private static String paperSays(Trial trial) {
        int safe = trial.rho() == 0 ? 450 : trial.rho() < 1 ? 1272 : 10_000;
        return trial.innerSteps() <= safe ? "converges" : "diverges";
    }
}
