package dev.saddler.runs.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * The files that are made anew from the {@link SearchLog}. Each is known by how it begins, in every release, so that a
 * user's file of the same name is never replaced. An empty one is what a run leaves before its first record.
 */
public enum DerivedFile {
    RESULTS("results.jsonl", "\\{\"name\":(\"[^\\n]*(\",\"status\":\".*)?)?"),
    POINTS("points.extxyz", "\\d+\\n[^\\n]*Properties=species:S:1:pos:R:3[^\\n]* name=.*"),
    SUMMARY("summary.json", "\\{\"statuses\":\\{.*"),
    REPORT("report.html", "<!doctype html>.*<title>saddler report</title>.*");

    private static final int BEGINNING = 4096;

    private final String fileName;
    private final Pattern beginning;

    DerivedFile(String fileName, String beginning) {
        this.fileName = fileName;
        // A power cut can leave zeros in place of the content.
        this.beginning = Pattern.compile("\\x00*|" + beginning, Pattern.DOTALL);
    }

    String fileName() {
        return fileName;
    }

    public Path in(Path folder) {
        return folder.resolve(fileName);
    }

    /** The file's path, or a {@link FolderException} if that holds something that saddler did not write. */
    public Path claim(Path folder) {
        if (Disk.taken(in(folder)) && !writtenIn(folder)) {
            throw new FolderException(in(folder));
        }
        return in(folder);
    }

    /** Whether the folder has this file, as saddler writes it. */
    public boolean writtenIn(Path folder) {
        if (!Files.isRegularFile(in(folder))) {
            return false;
        }
        try (InputStream in = Files.newInputStream(in(folder))) {
            return beginning
                    .matcher(new String(in.readNBytes(BEGINNING), StandardCharsets.ISO_8859_1))
                    .matches();
        } catch (IOException unreadable) {
            return false;
        }
    }
}
