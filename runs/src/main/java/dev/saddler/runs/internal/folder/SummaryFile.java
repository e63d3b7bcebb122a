package dev.saddler.runs.internal.folder;

import com.google.gson.JsonObject;

/** Writes {@code summary.json}. */
public final class SummaryFile {
    private SummaryFile() {}

    public static void write(RunFolder folder, JsonObject summary) {
        Disk.replace(folder.file("summary.json"), summary + "\n");
    }
}
