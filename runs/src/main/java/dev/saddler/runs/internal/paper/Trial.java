package dev.saddler.runs.internal.paper;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.PaperOptions;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;

/** One run of Algorithm 1 from a start, with α = 0, β = 2 and the sum penalty. */
record Trial(Start start, double rho, int innerSteps, int power) {
    /** A problem with a start, and what the paper keeps fixed on it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and the same start is the same array.
    record Start(Problem problem, double[] point, double dt, double tolerance, int iterations) {}
    /** A trial with the quartic penalty. */
    Trial(Start start, double rho, int innerSteps) {
        this(start, rho, innerSteps, 4);
    }

    Result run() {
        PaperOptions paper = PaperOptions.defaults()
                .withRho(rho)
                .withInnerSteps(innerSteps)
                .withPower(power)
                .withTimeStep(start.dt);
        return Saddler.find(
                start.problem,
                start.point,
                Options.index(1)
                        .withEngine(Engine.PAPER)
                        .withPaper(paper)
                        .withTolerance(start.tolerance)
                        .withMaxIterations(start.iterations));
    }

    String label() {
        return "rho = " + ComparisonTable.show(rho) + ", M = " + innerSteps + (power == 4 ? "" : ", cubic");
    }
}
