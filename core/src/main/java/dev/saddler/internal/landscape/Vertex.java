package dev.saddler.internal.landscape;

import dev.saddler.Evaluations;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.SearchMemory;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A point of a landscape under exploration. Only the exploring thread changes it, and only between rounds. */
final class Vertex {
    final Result result;
    final int index;
    /** Names this very point in a {@link SearchMemory}: 53 bits of a hash of its coordinates. */
    final double name;
    /** Whether it is within the bounds. Only the start is kept if it is not. */
    final boolean shown;

    /** See {@link dev.saddler.Symmetry#invariants}. */
    final double[] invariants;

    final List<Vertex> down = new ArrayList<>();
    Evaluations cost = ResultFactory.NO_CALLS;

    Vertex(Problem problem, Result result, boolean shown) {
        invariants = problem.symmetry().invariants(result.point());
        this.result = result;
        this.shown = shown;
        index = result.index().orElseThrow();
        long hash = 0;
        for (double value : result.point()) {
            hash = new SplittableRandom(hash ^ Double.doubleToLongBits(value)).nextLong();
        }
        name = (double) (hash >>> 11);
    }

    /** Number 2i is the i-th mode, and 2i + 1 its opposite. */
    double[] mode(int number) {
        return Vectors.scale(result.spectrum().mode(number / 2), number % 2 == 0 ? 1 : -1);
    }

    /** The points reached downhill, without those that one of the others leads to: which of those a probe reached depends on the seed. */
    Stream<Vertex> nextBelow() {
        Set<Vertex> further = new HashSet<>();
        down.stream().filter(below -> below.shown).forEach(below -> below.gatherBelow(further));
        return down.stream().filter(below -> below.shown && !further.contains(below));
    }

    private void gatherBelow(Set<Vertex> found) {
        down.stream().filter(found::add).forEach(below -> below.gatherBelow(found));
    }

    /** Notes a point reached downhill. Both sides of a saddle of index 1 count, even if they are one point. */
    void link(Vertex below) {
        if (below.index < index && (index == 1 || !down.contains(below))) {
            down.add(below);
        }
    }
}
