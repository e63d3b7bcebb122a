package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.Potential;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProgramOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The names that {@code --potential} takes, each with the reader of its options. */
@SuppressWarnings("ImmutableEnumChecker") // The readers have no state.
enum PotentialKind {
    LJ(BuiltInPotentials::lennardJones),
    MORSE(BuiltInPotentials::morse),
    EAM(BuiltInPotentials::eam),
    XTB(ExternalPotentials::xtb),
    IPI(ExternalPotentials::ipi);

    private final Function<PotentialRequest, ChosenPotential> reader;

    PotentialKind(Function<PotentialRequest, ChosenPotential> reader) {
        this.reader = reader;
    }

    /** Reads {@code --potential} or {@code --command}. {@code notes} receives messages for the user during the run. */
    static ChosenPotential read(Settings settings, Consumer<String> notes) {
        return read(settings, Key.POTENTIAL, Key.COMMAND, notes);
    }

    /** Reads {@code --helper} or {@code --helper-command}. An electronic helper gets the state that a calculator cannot be told. */
    static Optional<Potential> readHelper(Settings settings, Consumer<String> notes) {
        if (!settings.has(Key.HELPER) && !settings.has(Key.HELPER_COMMAND)) {
            return Optional.empty();
        }
        ChosenPotential helper = read(settings, Key.HELPER, Key.HELPER_COMMAND, notes);
        if (!helper.electronic()) {
            return Optional.of(helper.potential());
        }
        // xtb holds nothing that needs closing.
        return Optional.of(structure -> helper.potential().bind(AtomicStart.withState(structure, settings)));
    }

    private static ChosenPotential read(Settings settings, Key key, Key command, Consumer<String> notes) {
        if (settings.has(command)) {
            if (settings.has(key)) {
                throw settings.fault(command, "the energy is given as a potential already; keep one of the two");
            }
            return new ChosenPotential("a command", ProgramOptions.program(settings, command), true, false);
        }
        List<String> names = Arrays.stream(values()).map(Settings::label).toList();
        String text = settings.text(key)
                .orElseThrow(() -> Settings.missing(
                        key, "atoms need a potential (" + String.join(", ", names) + ") or a command"));
        String[] parts = text.split(":", 2);
        // LAMMPS's names of the table formats are accepted too.
        String name = parts[0].toLowerCase(Locale.ROOT).replaceFirst("^eam/(alloy|fs|he)$", "eam");
        if (!names.contains(name)) {
            throw settings.fault(
                    key,
                    Text.quote(text) + " is unknown; did you mean " + Spelling.nearest(name, names)
                            + "? The choices are " + Key.POTENTIAL.help());
        }
        var request = new PotentialRequest(settings, key, name, parts.length > 1 ? parts[1].strip() : "", notes);
        return values()[names.indexOf(name)].reader.apply(request);
    }
}
