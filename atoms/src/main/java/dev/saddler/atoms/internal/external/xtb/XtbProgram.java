package dev.saddler.atoms.internal.external.xtb;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.internal.external.AtomicUnits;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.ProcessTree;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the xtb program for each energy, in a new folder, so the result depends only on the positions. */
final class XtbProgram implements ExternalEnergy {
    /** The variables that xtb gets unless the user has set them. */
    static final Map<String, String> ENVIRONMENT = Map.of("OMP_NUM_THREADS", "1");

    /** In kelvin. xtb's manual advises a restart from such a hot SCF where the one at 300 K does not converge. */
    private static final String HOT = "1000";

    private static final String TOPOLOGY = "gfnff_topo";

    /** The decimals of a position in Å. Their rounding is far too small to change the digits that xtb prints. */
    private static final int DECIMALS = 14;

    /** A generous bound on a line of the file {@code gradient}, which has two lines for each atom and three more. */
    private static final int LINE_BYTES = 256;

    private final XtbMolecule molecule;
    private final XtbSettings settings;
    private byte[] topology = new byte[0];
    private String output = "";

    XtbProgram(XtbMolecule molecule, XtbSettings settings) {
        this.molecule = molecule;
        this.settings = settings;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        try (var scratch = Cleanup.hold(ScratchFolder::create, ScratchFolder::delete)) {
            Path folder = scratch.get();
            boolean solved = settings.method() == XtbMethod.GFNFF ? forceField(folder, x) : tightBinding(folder, x);
            double energy = solved ? read(folder, gradient) : Double.NaN;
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

    private boolean tightBinding(Path folder, double[] x) throws IOException {
        write(folder, x);
        return run(folder, "--grad", "--norestart") || (run(folder, "--etemp", HOT) && run(folder, "--grad"));
    }

    /** Every point has the topology of the reference geometry. Its own would make the energy jump as bonds change. */
    private boolean forceField(Path folder, double[] x) throws IOException {
        if (topology.length == 0) {
            write(folder, molecule.reference());
            if (!run(folder) || !Files.exists(folder.resolve(TOPOLOGY))) {
                return false;
            }
            topology = Files.readAllBytes(folder.resolve(TOPOLOGY));
        }
        Files.write(folder.resolve(TOPOLOGY), topology);
        write(folder, x);
        return run(folder, "--grad");
    }

    private void write(Path folder, double[] x) throws IOException {
        int[] numbers = molecule.numbers();
        var text = new StringBuilder().append(numbers.length).append("\n\n");
        for (int atom = 0; atom < numbers.length; atom++) {
            text.append(Elements.symbol(numbers[atom]));
            for (int c = 0; c < 3; c++) {
                text.append(' ')
                        .append(new BigDecimal(x[3 * atom + c])
                                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                                .toPlainString());
            }
            text.append('\n');
        }
        Files.writeString(folder.resolve("m.xyz"), text);
    }

    private List<String> command(String... flags) {
        List<String> command = new ArrayList<>(List.of(settings.program(), "m.xyz"));
        command.addAll(Text.words(settings.method().flags + " --chrg " + molecule.charge() + " --uhf "
                + molecule.unpaired() + " --acc " + XtbSettings.ACCURACY));
        if (!settings.solvent().isEmpty()) {
            command.addAll(List.of("--alpb", settings.solvent()));
        }
        command.addAll(List.of(flags));
        return command;
    }

    /** Returns whether xtb ended normally. */
    private boolean run(Path folder, String... flags) {
        var builder = new ProcessBuilder(command(flags))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        ENVIRONMENT.forEach(builder.environment()::putIfAbsent);
        try (var held = Cleanup.hold(() -> new ProcessTree(builder.start()), ProcessTree::kill)) {
            Process process = held.get().root();
            process.getOutputStream().close();
            if (!process.waitFor(settings.timeout().toNanos(), TimeUnit.NANOSECONDS)) {
                throw Faults.of(Faults.timedOut("xtb", settings.timeout()), log(folder));
            }
            return process.exitValue() == 0;
        } catch (IOException e) {
            throw new CalculatorException(
                    "The program " + Text.quote(settings.program())
                            + " was not found, or cannot be run. Install xtb (the"
                            + " package xtb of Debian or conda-forge) and put it on the PATH.",
                    e);
        } catch (InterruptedException e) {
            throw Faults.interrupted(e);
        }
    }

    /** Reads Turbomole's format: a title, a line with the energy, the positions, then the gradient. */
    private double read(Path folder, double[] gradient) throws IOException {
        Path file = folder.resolve("gradient");
        int atoms = molecule.numbers().length;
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
            for (int c = 0; c < 3; c++) {
                gradient[3 * atom + c] = number(words.get(c)) * AtomicUnits.HARTREE / AtomicUnits.BOHR;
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
}
