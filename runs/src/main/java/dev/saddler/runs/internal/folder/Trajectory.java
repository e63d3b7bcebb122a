package dev.saddler.runs.internal.folder;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The file {@code trajectory.extxyz}, which gains a frame with each answer of an outside calculator. Thread-safe. */
public final class Trajectory {
    private final Path folder;
    private @Nullable Path file;

    public Trajectory(Path folder) {
        this.folder = folder;
    }

    public synchronized void append(String frame) {
        if (file == null) {
            file = open();
        }
        Path to = file;
        Disk.attempt(to, () -> Files.writeString(to, frame, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    }

    /** An earlier process's file, without a frame that was cut short. A user's file of the same name is passed over. */
    private Path open() {
        for (int number = 1; ; number++) {
            Path path = folder.resolve("trajectory" + (number == 1 ? "" : "-" + number) + ".extxyz");
            try {
                if (!Disk.taken(path)) {
                    return path;
                }
                long whole = Files.isRegularFile(path) ? wholeFrames(path) : -1;
                if (whole >= 0) {
                    try (var channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
                        channel.truncate(whole);
                    }
                    return path;
                }
            } catch (IOException e) {
                throw new FolderException(path, e);
            }
        }
    }

    /** The bytes of the complete frames, or -1 if the file has anything that saddler did not write. */
    private static long wholeFrames(Path path) throws IOException {
        long size = Files.size(path);
        long whole = 0;
        try (BufferedReader lines = Files.newBufferedReader(path, StandardCharsets.ISO_8859_1)) {
            for (String count = lines.readLine(); count != null; count = lines.readLine()) {
                String comment = lines.readLine();
                long end = whole + count.length() + 1 + (comment == null ? 0 : comment.length() + 1);
                if (!count.matches("[0-9]{1,9}")) {
                    return -1;
                }
                if (comment == null || !comment.contains(" call=")) {
                    return whole > 0 && end >= size ? whole : -1;
                }
                for (int atom = Integer.parseInt(count); atom > 0 && end <= size; atom--) {
                    String line = lines.readLine();
                    end += line == null ? 1 : line.length() + 1;
                }
                if (end > size) {
                    break;
                }
                whole = end;
            }
        }
        return whole;
    }
}
