package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.List;
import java.util.OptionalInt;

/**
 * A record with its position in the log.
 *
 * @param task from 0
 * @param offset the byte of the log at which the task's line begins
 * @param point the point if it has two coordinates, and otherwise empty
 * @param startIndex the index at the start, or -1 if it is unknown
 * @param succeeded whether the point is verified, or under the tolerance where no index check was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record LoggedRecord(int task, long offset, PointRecord record, double[] point, int startIndex, boolean succeeded) {
    /** The records of a task; none if its line is damaged. */
    static List<LoggedRecord> of(Outcome outcome) {
        try {
            return outcome.records().stream().map(record -> of(outcome, record)).toList();
        } catch (RuntimeException damaged) {
            return List.of();
        }
    }

    private static LoggedRecord of(Outcome outcome, PointRecord record) {
        double[] point = record.pointUpTo(2).filter(x -> x.length == 2).orElse(new double[0]);
        int startIndex =
                record.find(Member.START_INDEX).orElse(OptionalInt.empty()).orElse(-1);
        boolean succeeded = switch (record.get(Member.STATUS)) {
            case "converged", "stationary" -> true;
            case "unverified" -> outcome.exit() == Exit.DONE;
            default -> false;
        };
        return new LoggedRecord(outcome.task(), outcome.offset(), record, point, startIndex, succeeded);
    }

    String status() {
        return record.get(Member.STATUS);
    }
}
