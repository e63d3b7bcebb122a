package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProgramOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
        if (settings.has(Key.COMMAND)) {
            if (settings.has(Key.POTENTIAL)) {
                throw settings.fault(Key.COMMAND, "the energy is given as a potential already; keep one of the two");
            }
            return new ChosenPotential("a command", ProgramOptions.program(settings), true, false);
        }
        List<String> names = Arrays.stream(values()).map(Settings::label).toList();
        String text = settings.text(Key.POTENTIAL)
                .orElseThrow(() -> Settings.missing(
                        Key.POTENTIAL, "atoms need a potential (" + String.join(", ", names) + ") or a command"));
        String[] parts = text.split(":", 2);
        // LAMMPS's names of the table formats are accepted too.
        String name = parts[0].toLowerCase(Locale.ROOT).replaceFirst("^eam/(alloy|fs|he)$", "eam");
        if (!names.contains(name)) {
            throw settings.fault(
                    Key.POTENTIAL,
                    Text.quote(text) + " is unknown; did you mean " + Spelling.nearest(name, names)
                            + "? The choices are " + Key.POTENTIAL.help());
        }
        var request = new PotentialRequest(settings, name, parts.length > 1 ? parts[1].strip() : "", notes);
        return values()[names.indexOf(name)].reader.apply(request);
    }
}
