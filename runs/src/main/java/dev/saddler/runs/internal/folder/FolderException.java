package dev.saddler.runs.internal.folder;

import dev.saddler.runs.internal.input.InputFiles;
import java.io.IOException;
import java.nio.file.Path;

/** The run folder cannot be written. What it held before is intact. */
public final class FolderException extends RuntimeException {
    FolderException(Path file, IOException cause) {
        super(
                "cannot write " + file + ": " + InputFiles.cause(cause)
                        + "; make room on that disk, or correct the folder's permissions",
                cause);
    }

    /** For a name that the run needs, and that holds something else. */
    FolderException(Path foreign) {
        super("saddler did not write " + foreign + ", and will not replace it; move or rename it");
    }
}
