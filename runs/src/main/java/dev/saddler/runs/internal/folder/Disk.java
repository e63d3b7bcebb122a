package dev.saddler.runs.internal.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** Writes files so that an interruption at any moment leaves either the old content or the new. */
public final class Disk {
    private Disk() {}

    /** Replaces a file in one step, making its folder if need be. */
    public static void replace(Path file, byte[]... pieces) {
        replace(file, out -> {
            for (byte[] piece : pieces) {
                out.write(piece);
            }
        });
    }

    /** What writes a file's content. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void replace(Path file, Content content) {
        Path part = beside(file);
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (OutputStream out = Files.newOutputStream(part)) {
                content.writeTo(out);
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            delete(part);
            throw new FolderException(file, e);
        }
    }

    public static void replace(Path file, String text) {
        replace(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** The temporary file to which new content is written before it is renamed. */
    static Path beside(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".saddler-part");
    }

    /** Whether a name is taken, be it by a link that leads nowhere. */
    public static boolean taken(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /** The path itself if it is free, and otherwise the first free one of {@code name-2.ext}, {@code name-3.ext}, … */
    public static Path free(Path path) {
        Path candidate = path;
        for (int number = 2; taken(candidate); number++) {
            candidate = path.resolveSibling(
                    String.valueOf(path.getFileName()).replaceFirst("(\\.[^.]*)?$", "-" + number + "$1"));
        }
        return candidate;
    }

    /** Whether a file has exactly this content, so that writing it would change nothing. */
    static boolean holds(Path file, byte[] content) {
        try {
            return Files.size(file) == content.length && Arrays.equals(Files.readAllBytes(file), content);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Deletes a file, if that is possible. */
    static void delete(Path file) {
        file.toFile().delete();
    }

    /** Deletes a folder if it is empty, and neither a file nor a link of that name. */
    static void deleteIfEmpty(Path folder) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            delete(folder);
        }
    }

    /** Forces a file's content, or a folder's entries, to disk. */
    static void sync(Path path) {
        try (var channel = FileChannel.open(path)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder as a channel, and needs no such call.
        }
    }

    static void writeAll(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** A file operation. */
    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    /** Runs an operation on a file, and reports its failure as a {@link FolderException}. */
    static void attempt(Path file, Action action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }
}
