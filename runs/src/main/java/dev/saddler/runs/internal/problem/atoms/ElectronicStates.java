package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.external.Xtb;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.CallerLink;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the charge and the spin that lie beside a structure file, and says which state is computed. */
final class ElectronicStates {
    private static final int MOST_LISTED = 4;

    private ElectronicStates() {}

    /**
     * Makes xtb's files .CHRG and .UHF in the folder of {@code file} the options that they stand for, which a run folder
     * then keeps. An option that is given, and the frames' own state, come first.
     */
    static void readBeside(Path file, List<Structure> frames, Settings settings, Consumer<String> notes) {
        if (frames.stream().allMatch(frame -> frame.charge().isEmpty())) {
            adopt(file.resolveSibling(".CHRG"), Key.CHARGE, 0, settings, notes);
        }
        if (frames.stream().allMatch(frame -> frame.multiplicity().isEmpty())) {
            adopt(file.resolveSibling(".UHF"), Key.MULTIPLICITY, 1, settings, notes);
        }
    }

    private static void adopt(Path file, Key key, int offset, Settings settings, Consumer<String> notes) {
        if (!settings.has(key) && Files.isRegularFile(file)) {
            String first = Text.decode(InputFiles.read(file, 1 << 20))
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("");
            int value = InputFiles.at(file.toString(), () -> Numbers.parseInt(first));
            settings.with(key, Integer.toString(value + offset));
            notes.accept("The " + key.label() + " is taken from " + file + ".");
        }
    }

    /** A sentence on the states of the frames. Empty if the potential has no electrons and nothing is lost by that. */
    static Optional<String> describe(List<Structure> frames, ChosenPotential potential) {
        if (CallerLink.ACTIVE && potential.external() && !potential.electronic()) {
            // An ASE calculator gets the very atoms that gave the state.
            return Optional.empty();
        }
        if (!potential.electronic()) {
            return frames.stream()
                    .filter(frame -> frame.charge().orElse(0) != 0
                            || frame.multiplicity().orElse(1) != 1)
                    .findFirst()
                    .map(frame -> "The file gives " + state(frame) + ", which " + potential.name()
                            + (potential.external()
                                    ? " is not told: set the same state in the calculator."
                                    : " does not use."));
        }
        List<String> states = frames.stream()
                .map(ElectronicStates::state)
                .distinct()
                .limit(MOST_LISTED + 1)
                .toList();
        return Optional.of(
                states.size() > MOST_LISTED
                        ? "Each record gives the charge and the multiplicity of its frame."
                        : "Computing " + String.join("; ", states) + ".");
    }

    private static String state(Structure frame) {
        return "charge " + frame.charge().orElse(0) + ", multiplicity " + Xtb.multiplicity(frame);
    }
}
