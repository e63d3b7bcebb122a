package dev.saddler.runs.internal.paper;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.fields.PhaseField;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The periodic unit interval with 100 grid points, on which the paper's fields are defined. */
final class UnitInterval {
    private static final Grid GRID = Grid.of(Boundary.PERIODIC, 100);
    private static final double TOLERANCE = 1e-6;
    private static final int ITERATIONS = 1000;

    private UnitInterval() {}

    static Trial.Start start(FreeEnergy energy, double dt, DoubleUnaryOperator profile) {
        Problem problem = PhaseField.of(GRID, energy).problem();
        double[] phi = GRID.sample(position -> profile.applyAsDouble(position[0]));
        problem.constraints().ifPresent(mass -> mass.restore(phi));
        return new Trial.Start(problem, phi, dt, TOLERANCE, ITERATIONS);
    }

    static double[] positions() {
        return GRID.sample(position -> position[0]);
    }
    /** The paper's engine beside the default one, from one start, with their costs in calls and products. */
    static ComparisonTable engines(String caption, TrialRunner trials, Trial trial) {
        var table = new ComparisonTable("engines", caption, "engine status index energy calls");
        Result fast = Saddler.find(
                trial.start().problem(), trial.start().point(), Options.index(1).withTolerance(TOLERANCE));
        for (Map.Entry<String, Result> row :
                List.of(Map.entry("paper", trials.result(trial)), Map.entry("krylov", fast))) {
            Result result = row.getValue();
            table.add(
                    row.getKey(),
                    result.status().label(),
                    result.index().isPresent() ? result.index().getAsInt() : "",
                    result.energy(),
                    result.evaluations().search() + result.evaluations().hessianProducts());
        }
        return table;
    }
}
