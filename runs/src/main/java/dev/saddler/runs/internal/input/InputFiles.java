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
import java.util.function.Supplier;

/** Reads input files, and describes the errors of file operations. */
public final class InputFiles {
    private InputFiles() {}

    /** Reads a file of a run folder, up to the size of the largest array. */
    public static byte[] read(Path file) {
        return read(file, Integer.MAX_VALUE - 9);
    }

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

    /** Does some work, and puts {@code place} before the message of any {@link InvalidInputException}. */
    public static <T> T at(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(place + ": " + fault.getMessage(), fault);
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
