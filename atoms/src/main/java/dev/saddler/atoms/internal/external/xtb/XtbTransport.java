package dev.saddler.atoms.internal.external.xtb;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.AtomicUnits;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.ProcessTree;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs xtb once for each energy, in a new folder and without restart files, so the result depends only on the
 * positions.
 */
public final class XtbTransport implements ExternalEnergy {
    /**
     * xtb 6.5 gives wrong gradients when atoms are aligned with the axes, as is common in constructed geometries. The
     * molecule is therefore rotated by this generic matrix (row-major), from the quaternion (17, 5, 7, 11)/22.
     */
    private static final double[] ROTATION = {
        144 / 484.0, -304 / 484.0, 348 / 484.0,
        444 / 484.0, 192 / 484.0, -16 / 484.0,
        -128 / 484.0, 324 / 484.0, 336 / 484.0
    };

    /** The decimals of a position in Å. Their rounding is far too small to change the digits that xtb prints. */
    private static final int DECIMALS = 14;

    /** A generous bound on a line of the file {@code gradient}, which has two lines for each atom and three more. */
    private static final int LINE_BYTES = 256;

    private final Structure structure;
    private final List<String> command;
    private final Duration timeout;
    private String output = "";

    public XtbTransport(Structure structure, String program, int charge, int unpaired, Duration timeout) {
        this.structure = structure;
        this.timeout = timeout;
        command = List.of(
                program,
                "m.xyz",
                "--gfn",
                "2",
                "--grad",
                "--chrg",
                Integer.toString(charge),
                "--uhf",
                Integer.toString(unpaired),
                "--acc",
                "0.01",
                "--norestart");
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        try (var scratch = Cleanup.hold(() -> Files.createTempDirectory("saddler-xtb-"), XtbTransport::delete)) {
            Path folder = scratch.get();
            Files.writeString(folder.resolve("m.xyz"), geometry(x));
            double energy = run(folder) == 0 ? read(folder, gradient) : Double.NaN;
            output = log(folder);
            return energy;
        } catch (IOException e) {
            throw Faults.of("xtb's scratch folder in " + System.getProperty("java.io.tmpdir") + " cannot be used (" + e
                    + "). Make room there, or set TMPDIR to another folder.");
        }
    }

    @Override
    public String output() {
        return output;
    }

    private String geometry(double[] x) {
        var text = new StringBuilder().append(structure.size()).append("\n\n");
        for (int atom = 0; atom < structure.size(); atom++) {
            text.append(structure.symbol(atom));
            for (int row = 0; row < 3; row++) {
                double value = 0;
                for (int c = 0; c < 3; c++) {
                    value += ROTATION[3 * row + c] * x[3 * atom + c];
                }
                text.append(' ')
                        .append(new BigDecimal(value)
                                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                                .toPlainString());
            }
            text.append('\n');
        }
        return text.toString();
    }

    private int run(Path folder) {
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
        try (var held = Cleanup.hold(() -> new ProcessTree(builder.start()), ProcessTree::kill)) {
            Process process = held.get().root();
            process.getOutputStream().close();
            if (!process.waitFor(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
                throw Faults.of(Faults.timedOut("xtb", timeout), log(folder));
            }
            return process.exitValue();
        } catch (IOException e) {
            throw new CalculatorException(
                    "The program " + Text.quote(command.get(0)) + " was not found, or cannot be run. Install xtb (the"
                            + " package xtb of Debian or conda-forge) and put it on the PATH.",
                    e);
        } catch (InterruptedException e) {
            throw Faults.interrupted(e);
        }
    }

    /** Reads Turbomole's format: a title, a line with the energy, the positions, then the gradient. */
    private double read(Path folder, double[] gradient) throws IOException {
        Path file = folder.resolve("gradient");
        int atoms = structure.size();
        if (!Files.exists(file) || Files.size(file) > LINE_BYTES * (2L * atoms + 3)) {
            throw unreadable(folder);
        }
        List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        String[] summary =
                lines.size() < 2 * atoms + 2 ? new String[0] : lines.get(1).split("[=|]", -1);
        if (summary.length < 3) {
            throw unreadable(folder);
        }
        for (int atom = 0; atom < atoms; atom++) {
            List<String> words = Text.words(lines.get(2 + atoms + atom));
            if (words.size() != 3) {
                throw unreadable(folder);
            }
            for (int row = 0; row < 3; row++) {
                double value = number(words.get(row)) * AtomicUnits.HARTREE / AtomicUnits.BOHR;
                for (int c = 0; c < 3; c++) {
                    gradient[3 * atom + c] += ROTATION[3 * row + c] * value;
                }
            }
        }
        return number(summary[2]) * AtomicUnits.HARTREE;
    }

    /** Fortran prints NaN, or stars where a number overflows its field. Both mean a failed point. */
    private static double number(String word) {
        return Numbers.tryParse(word).orElse(Double.NaN);
    }

    private static CalculatorException unreadable(Path folder) {
        return Faults.of(
                "xtb ended normally but left no readable file 'gradient'. Check that the program is xtb 6.",
                log(folder));
    }

    private static String log(Path folder) {
        try (var log = new RandomAccessFile(folder.resolve("log").toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(log.length(), Faults.TAIL_BYTES)];
            log.seek(log.length() - tail.length);
            log.readFully(tail);
            return new String(tail, StandardCharsets.UTF_8);
        } catch (IOException gone) {
            return "";
        }
    }

    private static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child.toPath());
        }
        path.toFile().delete();
    }
}
