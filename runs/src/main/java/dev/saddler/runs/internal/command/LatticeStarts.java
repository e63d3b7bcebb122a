package dev.saddler.runs.internal.command;

import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.vector.VectorProblemSet;
import dev.saddler.runs.internal.task.Starts;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The starts of {@code basins}: a square lattice with its ends, x first and y varying fastest. */
final class LatticeStarts implements Starts {
    private static final int RESOLUTION = 50;
    private static final int FINEST = 4000;

    private final VectorProblemSet problems;
    private final double[] box;
    private final int side;

    LatticeStarts(ProblemSet problems, Settings settings) {
        if (!(problems instanceof VectorProblemSet plane) || !plane.fits(2)) {
            throw new InvalidInputException(
                    "basins draws a map of the plane; give it a formula or a command of two variables");
        }
        this.problems = plane;
        box = settings.get(Key.BOX, Lists::numbers)
                .orElseThrow(() -> Settings.missing(Key.BOX, "basins needs the corners of its lattice"));
        if (box.length != 4 || box[0] >= box[1] || box[2] >= box[3]) {
            throw settings.fault(Key.BOX, "this is no box; give four numbers x0,x1,y0,y1 with x0 < x1 and y0 < y1");
        }
        side = settings.whole(Key.RESOLUTION, 2).orElse(RESOLUTION);
        if (side > FINEST) {
            throw settings.fault(Key.RESOLUTION, side + " is too fine; give at most " + FINEST);
        }
    }

    @Override
    public int count() {
        return side * side;
    }

    @Override
    public int source(int task) {
        return 0;
    }

    @Override
    public ProblemInstance open(int task, UnaryOperator<Energy> journal) {
        int column = task / side;
        double x = box[0] + (box[1] - box[0]) * column / (side - 1);
        double y = box[2] + (box[3] - box[2]) * (task % side) / (side - 1);
        return problems.openAt(new double[] {x, y}, journal);
    }

    @Override
    public String name(int task, Optional<String> own) {
        return "start-" + (task + 1);
    }

    @Override
    public boolean userGiven() {
        return false;
    }
}
