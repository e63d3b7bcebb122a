package dev.saddler.runs.internal.command;

import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.ScanRange;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.Work;

/** {@code scan}: chooses between a {@link RelaxedScan} and a {@link ParameterScan}. */
final class ScanWork {
    private ScanWork() {}

    /** Adds the options that {@code vary} implies: the index of a relaxed scan, or the parameter's first value. */
    static void complete(Settings settings) {
        ScanRange range = ScanRange.of(settings);
        if (!range.held()) {
            range.set(settings, range.from());
        } else if (!settings.has(Key.INDEX)) {
            settings.derive(Key.INDEX, "0", Key.VARY);
        }
    }

    static Work of(ProblemSet problems, Settings settings) {
        ScanRange range = ScanRange.of(settings);
        var starts = new GivenStarts("scan", problems, settings);
        return range.held()
                ? new RelaxedScan(starts, problems, settings, range)
                : new ParameterScan(starts, settings, range);
    }
}
