package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.io.StructureFormat;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.InputFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a structure file that is not read natively into extended XYZ, through the ASE of a Python on the PATH. */
final class AseConversion {
    private static final List<String> PYTHONS = List.of("python3", "python");
    private static final int MINUTES = 5;

    /** The most common formats, by their endings, for messages. ASE knows many more. */
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("cif", "a CIF file"),
            Map.entry("pdb", "a PDB file"),
            Map.entry("traj", "an ASE trajectory"),
            Map.entry("con", "an eOn con file"),
            Map.entry("gro", "a GROMACS file"),
            Map.entry("xsf", "an XSF file"),
            Map.entry("pwi", "a Quantum ESPRESSO input"),
            Map.entry("pwo", "a Quantum ESPRESSO output"),
            Map.entry("cell", "a CASTEP cell"),
            Map.entry("mol2", "a Tripos MOL2 file"),
            Map.entry("gen", "a DFTB+ file"),
            Map.entry("log", "a program's log"),
            Map.entry("out", "a program's output"),
            Map.entry("lammpstrj", "a LAMMPS dump"));

    private static final Pattern LAMMPS_DATA = Pattern.compile("(?m)^\\s*\\d+\\s+atom types\\b");

    private AseConversion() {}

    /** Whether a file is for ASE. One that is named or begins like XYZ is not, so that its error names the line. */
    static boolean needed(String name, String text) {
        Optional<StructureFormat> format = StructureFormat.of(text);
        if (format.isPresent()) {
            // eOn's file has its cell where a POSCAR has.
            return format.get() == StructureFormat.POSCAR && ending(name).equals("con");
        }
        return !ending(name).endsWith("xyz") && (NAMES.containsKey(ending(name)) || !text.isBlank());
    }

    /** The frames of the file {@code source}, with this content, as extended XYZ. */
    static byte[] convert(String source, byte[] content, String text) {
        boolean lammps = LAMMPS_DATA
                .matcher(text.substring(0, Math.min(text.length(), 4096)))
                .find();
        String what = source + " is "
                + (lammps
                        ? "a LAMMPS data file"
                        : NAMES.getOrDefault(ending(source), "no XYZ, POSCAR, Gaussian, ORCA, SDF or Turbomole file"));
        try {
            Path folder = Files.createTempDirectory("saddler-ase");
            try {
                // ASE tells many formats by the file's name.
                Path file =
                        Files.write(folder.resolve(Path.of(source).getFileName().toString()), content);
                return run(what, file, lammps ? "lammps-data" : "");
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
                }
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    what + ", and its copy for ASE failed: " + InputFiles.cause(e) + "; convert it to extended XYZ", e);
        }
    }

    private static byte[] run(String what, Path file, String format) throws IOException {
        Path scratch = Files.createTempDirectory(file.getParent(), "script");
        Path script = scratch.resolve("to_extxyz.py");
        try (InputStream in = AseConversion.class.getResourceAsStream("to_extxyz.py")) {
            Files.copy(Objects.requireNonNull(in), script);
        }
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        for (String python : PYTHONS) {
            var command = new ProcessBuilder(python, script.toString(), file.toString(), format)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            OptionalInt exit = finish(command, what);
            if (exit.isEmpty()) {
                continue;
            }
            if (exit.getAsInt() == 0 && Files.size(out) > 0) {
                return InputFiles.read(out, Runtime.getRuntime().maxMemory() / 16);
            }
            String cause = Text.decode(Files.readAllBytes(err))
                    .strip()
                    .lines()
                    .reduce((first, next) -> next)
                    .orElse("it has no atoms");
            if (!cause.matches("ModuleNotFoundError.*'(ase|numpy)'.*")) {
                throw new InvalidInputException(what + ", and ASE cannot read it: " + Text.quote(cause)
                        + "; check the file and its ending, or convert it to extended XYZ");
            }
        }
        throw new InvalidInputException(what + "; it can be read only through ASE, which no python3 on the PATH has."
                + " Install it (pip install ase), or convert the file to extended XYZ");
    }

    /** The exit code; empty if there is no such program. */
    private static OptionalInt finish(ProcessBuilder command, String what) {
        Process process;
        try {
            process = command.start();
        } catch (IOException missing) {
            return OptionalInt.empty();
        }
        try {
            if (process.waitFor(MINUTES, TimeUnit.MINUTES)) {
                return OptionalInt.of(process.exitValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        throw new InvalidInputException(what + ", and ASE did not finish reading it; convert it to extended XYZ");
    }

    private static String ending(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
