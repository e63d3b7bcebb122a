package dev.saddler.report.internal;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.record.JsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Where each start of a lattice ended, and the index at each start, as one character a start. */
final class BasinMap {
    /** A screen shows no more cells along a side. */
    private static final int FINEST = 500;

    /** A legend can hold no more. Further end points share one label. */
    private static final int MOST_ENDS = 60;

    /** End points count as one within this share of the box, which is under one pixel. */
    private static final double SAME = 1e-3;

    private static final char NOT_RUN = ' ';
    private static final char NOTHING = '!';
    private static final char FIRST = 'A';

    private final double[] box;
    private final int side;
    private final int stride;
    private final int cells;
    private final char[] reached;
    private final char[] indices;
    private final List<LoggedRecord> ends = new ArrayList<>();
    private final int[] counts = new int[MOST_ENDS + 1];
    private final int index;
    private int inRegion;
    private int reachedFromRegion;

    BasinMap(Map<Key, String> options, int tasks) {
        box = Lists.numbers(options.getOrDefault(Key.BOX, ""));
        side = (int) Math.round(Math.sqrt(tasks));
        if (box.length != 4 || side < 2 || (long) side * side != tasks) {
            throw new InvalidInputException("the folder's box and number of starts make no lattice; restore its "
                    + RunFolder.PROBLEM + " and run.json, or run it anew");
        }
        index = Numbers.parseInt(options.getOrDefault(Key.INDEX, "1"));
        stride = (side + FINEST - 1) / FINEST;
        cells = (side + stride - 1) / stride;
        reached = new char[cells * cells];
        Arrays.fill(reached, NOT_RUN);
        indices = reached.clone();
    }

    double[] box() {
        return box.clone();
    }

    void add(LoggedRecord logged) {
        int end = logged.succeeded() && logged.point().length == 2 ? endOf(logged) : -1;
        if (end >= 0) {
            counts[end]++;
        }
        if (logged.startIndex() == index) {
            inRegion++;
            reachedFromRegion += end >= 0 ? 1 : 0;
        }
        int column = logged.task() / side;
        int row = logged.task() % side;
        if (column % stride == 0 && row % stride == 0) {
            int cell = column / stride * cells + row / stride;
            reached[cell] = label(end);
            indices[cell] = label(logged.startIndex());
        }
    }

    private static char label(int number) {
        return number < 0 ? NOTHING : (char) (FIRST + number);
    }

    private int endOf(LoggedRecord logged) {
        for (int end = 0; end < ends.size(); end++) {
            double[] known = ends.get(end).point();
            if (Math.abs(known[0] - logged.point()[0]) <= SAME * (box[1] - box[0])
                    && Math.abs(known[1] - logged.point()[1]) <= SAME * (box[3] - box[2])) {
                return end;
            }
        }
        if (ends.size() == MOST_ENDS) {
            return MOST_ENDS;
        }
        ends.add(logged);
        return ends.size() - 1;
    }

    JsonBuilder toJson(Set<String> notes) {
        if (stride > 1) {
            notes.add(PageLimits.note(
                    "The maps show %d × %d of the %d × %d starts. Their legends count all.", cells, cells, side, side));
        }
        List<JsonBuilder> points = IntStream.range(0, ends.size())
                .mapToObj(end ->
                        new JsonBuilder().put("point", ends.get(end).point()).put("count", counts[end]))
                .toList();
        return new JsonBuilder()
                .put("box", box)
                .put("cells", cells)
                .put("spacing", stride / (side - 1.0))
                .put("ends", points)
                .put("elsewhere", counts[MOST_ENDS])
                .put("inRegion", inRegion)
                .put("reachedFromRegion", reachedFromRegion)
                .put("reached", new String(reached))
                .put("indices", new String(indices));
    }
}
