package dev.saddler.atoms.internal.external.xtb;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes and deletes the folders that xtb writes its files to. */
final class ScratchFolder {
    private ScratchFolder() {}

    static Path create() throws IOException {
        return Files.createTempDirectory("saddler-xtb-");
    }

    static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child.toPath());
        }
        path.toFile().delete();
    }
}
