package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.folder.DerivedFile;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonLines;
import java.nio.file.Path;

/** The part of {@code summary.json} for the page, which says how many searches reached the same point. */
final class SummaryExcerpt {
    /** About 2,000 groups. Of more, only the number is given. */
    private static final int CAPACITY = 150_000;

    private SummaryExcerpt() {}

    /** The summary as JSON within {@link #CAPACITY} bytes; nothing if the run has not ended or the file is damaged. */
    static byte[] summary(Path folder) {
        Path file = DerivedFile.SUMMARY.in(folder);
        if (!DerivedFile.SUMMARY.writtenIn(folder)) {
            return new byte[0];
        }
        byte[] bytes = InputFiles.read(file);
        if (bytes.length <= CAPACITY) {
            return bytes;
        }
        try {
            JsonObject whole = Json.parse(Text.decode(bytes));
            return JsonLines.line(new JsonBuilder()
                    .put("distinct", whole.getAsJsonArray("groups").size())
                    .put("ungrouped", whole.get("ungrouped").getAsLong()));
        } catch (RuntimeException damaged) {
            return new byte[0];
        }
    }
}
