package dev.saddler.runs.internal.folder;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.record.JsonLines;

/** Writes {@code summary.json}. */
public final class SummaryFile {
    public static final String FILE = "summary.json";

    private SummaryFile() {}

    public static void write(RunFolder folder, JsonObject summary) {
        Disk.replace(folder.file(FILE), JsonLines.line(summary));
    }
}
