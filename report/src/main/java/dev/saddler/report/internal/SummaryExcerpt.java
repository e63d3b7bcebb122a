package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.folder.SummaryFile;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.JsonLines;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the page gets of {@code summary.json}, which says how many searches reached the same point. */
final class SummaryExcerpt {
    /** About 2,000 groups. Of more, only the number is given. */
    private static final int ROOM = 150_000;

    private SummaryExcerpt() {}

    /** The summary as JSON within {@link #ROOM} bytes; nothing if the run has not ended or the file is damaged. */
    static byte[] summary(Path folder) {
        Path file = folder.resolve(SummaryFile.FILE);
        if (!Files.exists(file)) {
            return new byte[0];
        }
        byte[] bytes = InputFiles.read(file, Integer.MAX_VALUE - 9);
        if (bytes.length <= ROOM) {
            return bytes;
        }
        try {
            JsonObject whole = JsonParser.parseString(Text.decode(bytes)).getAsJsonObject();
            var brief = new JsonObject();
            brief.addProperty("distinct", whole.getAsJsonArray("groups").size());
            brief.addProperty("ungrouped", whole.get("ungrouped").getAsLong());
            return JsonLines.line(brief);
        } catch (RuntimeException damaged) {
            return new byte[0];
        }
    }
}
