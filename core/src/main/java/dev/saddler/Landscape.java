package dev.saddler;

import dev.saddler.internal.landscape.Exploration;
import dev.saddler.internal.landscape.LandscapeData;
import dev.saddler.internal.path.Descent;
import java.util.List;

/**
 * The stationary points that can be reached from one start by searches downward and upward, each once under the
 * problem's {@link Symmetry}, with their connections. Every call is counted in one of the points.
 */
public final class Landscape {
    private final LandscapeData data;

    private Landscape(LandscapeData data) {
        this.data = data;
    }

    /**
     * Explores from the stationary point at or beside {@code start}, or else from the minimum below it. With more than one
     * thread, the problem's parts must allow that.
     *
     * @throws InvalidInputException as {@link Saddler#find} does
     * @throws CalculatorException if the energy does at the start; later failures end in {@link #status}
     */
    public static Landscape explore(Problem problem, double[] start, LandscapeOptions options) {
        return explore(problem, work -> work.accept(problem), start, options);
    }

    /** The same, where each search runs on a copy of {@code problem} from {@code source}. */
    public static Landscape explore(Problem problem, ProblemSource source, double[] start, LandscapeOptions options) {
        Saddler.validate(problem, start, Descent.minimising(options.search()));
        return new Landscape(new Exploration(problem, source, options).from(start));
    }

    /**
     * The points by index and then by energy, all of them converged. If there is none, the list holds the search from the
     * start, whose message says why.
     */
    public List<Result> points() {
        return data.points();
    }

    /**
     * The positions in {@link #points} of those reached downhill from one. A saddle of index 1 has the ends of its two
     * steepest descents, which may be one point twice; an end is missing if a bound left it out or the descent failed.
     * A higher saddle lists no point that another in its list leads to.
     */
    public List<Integer> down(int point) {
        return data.down().get(point);
    }

    /**
     * {@link Status#CONVERGED} if further searches found nothing new, which is evidence and no proof that nothing is missing;
     * {@link Status#BUDGET} if they hit the bound on points or evaluations; otherwise what went wrong.
     */
    public Status status() {
        return data.status();
    }

    /** How the exploration ended, in words and numbers. */
    public String ending() {
        return data.ending();
    }
}
