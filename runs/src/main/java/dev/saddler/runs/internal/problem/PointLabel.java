package dev.saddler.runs.internal.problem;

import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.Optional;
import java.util.OptionalInt;

/** What a structure file says of a point beside its coordinates. An energy that is not finite is left out, and only a free cell is given. */
public record PointLabel(
        String name, double energy, Optional<String> status, OptionalInt index, Optional<double[]> cell) {
    public static PointLabel of(PointRecord record) {
        return new PointLabel(
                record.get(Member.NAME),
                record.get(Member.ENERGY),
                record.find(Member.STATUS),
                record.get(Member.INDEX),
                record.find(Member.CELL));
    }
}
