package dev.saddler.runs.internal.paper;

import dev.saddler.fields.GinzburgLandau;
import java.util.ArrayList;
import java.util.List;

/** The paper's Table 1: which starts converge without the penalty (IMF) and with it (IPM). */
final class CahnHilliardExperiment {
    private static final double RHO = 100;
    private static final List<Integer> INNER_STEPS = List.of(10, 100, 200, 500);
    /** The paper only plots its starts. Each of these stands for one, with the largest M at which its IMF converges. */
    private static final List<Dip> DIPS =
            List.of(new Dip(0.3, 0.1, 200), new Dip(0.5, 0.1, 100), new Dip(0.9, 0.1, 10), new Dip(0.4, 0.15, 100));

    private record Dip(double depth, double width, int paperLimit) {
        String label() {
            return "(" + depth + ", " + width + ")";
        }
    }

    private CahnHilliardExperiment() {}

    static ExperimentResults run(TrialRunner trials) {
        var table = new ComparisonTable(
                "convergence", """
Cahn-Hilliard, kappa = 0.04, mass 0.6, dt = 0.1: IMF (rho = 0) and IPM (rho = 100), to 1e-6.
A start (a, w) is -a exp(-((x-0.5)/w)^2), shifted to the mass. The paper does not state its four starts,
so compare the pattern: IPM always converges, and IMF fails from some starts once M is large.""", "start M imf imf_iterations ipm ipm_iterations paper_start paper_imf paper_ipm");
        var profiles =
                new Figure("cahn-hilliard-saddle", "Cahn-Hilliard: the starts and the transition state", "x", "phi");
        List<Trial> quadratic = new ArrayList<>();
        for (Dip dip : DIPS) {
            Trial.Start start = start(dip.depth, dip.width);
            for (int steps : INNER_STEPS) {
                List<Trial> pair = trials.begin(List.of(new Trial(start, 0, steps), new Trial(start, RHO, steps)));
                table.add(
                        dip.label(),
                        steps,
                        trials.status(pair.get(0)),
                        trials.iterations(pair.get(0)),
                        trials.status(pair.get(1)),
                        trials.iterations(pair.get(1)),
                        "phi0" + (DIPS.indexOf(dip) + 1),
                        steps <= dip.paperLimit ? "converges" : "diverges",
                        "converges");
                if (dip.depth == 0.9) {
                    quadratic.add(pair.get(1));
                }
            }
            profiles.line("start " + dip.label(), UnitInterval.positions(), start.point());
        }
        profiles.line(
                "transition state",
                UnitInterval.positions(),
                trials.result(quadratic.get(1)).point());
        ComparisonTable droplet = UnitInterval.engines(
                "From (1.4, 0.08), Algorithm 1 (rho = 100, M = 100) stops on the droplet, which is a minimum.",
                trials,
                new Trial(start(1.4, 0.08), RHO, 100));
        return new ExperimentResults(
                List.of(table, droplet),
                List.of(
                        profiles,
                        Figure.decay(
                                "cahn-hilliard-convergence", "Cahn-Hilliard, from (0.9, 0.1)", trials, quadratic)));
    }

    private static Trial.Start start(double depth, double width) {
        return UnitInterval.start(
                GinzburgLandau.cahnHilliard(0.04, 0.6), 0.1, x -> -depth * Math.exp(-Math.pow((x - 0.5) / width, 2)));
    }
}
