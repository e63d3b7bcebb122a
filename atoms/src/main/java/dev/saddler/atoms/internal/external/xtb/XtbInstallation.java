package dev.saddler.atoms.internal.external.xtb;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the library that was installed with an xtb program, so that both are the same version. */
final class XtbInstallation {
    /** Names the library's file, or is {@code none} to use only the program. */
    private static final String VARIABLE = "SADDLER_LIBXTB";

    private static final List<String> NAMES = List.of("libxtb.so.6", "libxtb.so", "libxtb.6.dylib", "libxtb.dylib");

    private XtbInstallation() {}

    static Optional<Path> library(String program) {
        String chosen = System.getenv(VARIABLE);
        if (chosen != null && !chosen.isEmpty()) {
            return Optional.of(Path.of(chosen).toAbsolutePath()).filter(Files::isRegularFile);
        }
        return locate(program).map(Path::getParent).map(Path::getParent).flatMap(XtbInstallation::under);
    }

    private static Optional<Path> locate(String program) {
        String folders = program.contains(File.separator) ? "" : System.getenv().getOrDefault("PATH", "");
        for (String folder : folders.split(File.pathSeparator, -1)) {
            Path file = Path.of(folder).resolve(program);
            if (Files.isRegularFile(file) && Files.isExecutable(file)) {
                try {
                    return Optional.of(file.toRealPath());
                } catch (IOException gone) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Path> under(Path prefix) {
        List<Path> folders = new ArrayList<>(List.of(prefix.resolve("lib64"), prefix.resolve("lib")));
        String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
        folders.add(prefix.resolve("lib").resolve(machine + "-linux-gnu"));
        return folders.stream()
                .flatMap(folder -> NAMES.stream().map(folder::resolve))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
