package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads users' files, and words what goes wrong with files. */
public final class InputFiles {
    private InputFiles() {}

    /** Reads a file or a pipe of at most {@code limit} bytes, or throws an {@link InvalidInputException}. */
    public static byte[] read(Path file, long limit) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder; name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= limit) {
                byte[] bytes = in.readNBytes((int) limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
            throw new InvalidInputException(file + " is larger than the limit of " + (limit >> 10)
                    + " KiB; split it, or raise the heap with SADDLER_OPTS=-Xmx8g if the file is right");
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot read " + file + ": " + cause(e) + "; check the path and its permissions", e);
        }
    }

    /** Why a file operation failed, in a few words. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return e instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : String.valueOf(e.getMessage());
    }
}
