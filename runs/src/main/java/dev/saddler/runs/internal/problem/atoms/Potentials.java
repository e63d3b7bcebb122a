package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Eam;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.external.Ipi;
import dev.saddler.atoms.external.Program;
import dev.saddler.atoms.external.Xtb;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code --potential} and its parameters. */
public final class Potentials {
    private static final List<String> NAMES = List.of("lj", "morse", "eam", "xtb", "ipi");
    /** A table's numbers take about this many times their text's size while they are read. */
    private static final int TABLE_GROWTH = 8;

    private Potentials() {}

    /**
     * A potential with what is known of it.
     *
     * @param outside whether another program computes it
     * @param electronic whether it heeds the charge and the multiplicity
     */
    record Choice(String name, Potential potential, boolean outside, boolean electronic) {}

    /** {@code notes} is told what the user should know while the potential is at work. */
    static Choice of(Settings settings, Consumer<String> notes) {
        if (settings.has(Key.COMMAND)) {
            if (settings.has(Key.POTENTIAL)) {
                throw settings.fault(Key.COMMAND, "the energy is given as a potential already; keep one of the two");
            }
            return new Choice("a command", program(settings), true, false);
        }
        String text = settings.text(Key.POTENTIAL)
                .orElseThrow(() -> Settings.missing(
                        Key.POTENTIAL, "atoms need a potential (" + String.join(", ", NAMES) + ") or a command"));
        String[] parts = text.split(":", 2);
        String name = parts[0].toLowerCase(Locale.ROOT);
        String argument = parts.length > 1 ? parts[1].strip() : "";
        if (!argument.isEmpty() && List.of("lj", "morse", "xtb").contains(name)) {
            throw settings.fault(
                    Key.POTENTIAL, name + " takes nothing after a colon; leave out " + Text.quote(argument));
        }
        switch (name) {
            case "eam", "eam/alloy", "eam/fs" -> {
                if (argument.isEmpty()) {
                    throw settings.fault(Key.POTENTIAL, "eam needs a table; write eam:FILE");
                }
                String table =
                        settings.read(Key.POTENTIAL, argument, TABLE_GROWTH).text();
                return new Choice(
                        "eam",
                        Eam.parse(table, settings.path(Key.POTENTIAL, argument).toString()),
                        false,
                        false);
            }
            case "ipi" -> {
                Ipi server = settings.at(Key.POTENTIAL, () -> server(argument)).withListener(notes);
                return new Choice(
                        name, timeout(settings).map(server::withTimeout).orElse(server), true, false);
            }
            case "lj" -> {
                double[] p = parameters(
                        settings, name, List.of("epsilon", "sigma", "cutoff"), 1, 1, Double.POSITIVE_INFINITY);
                return new Choice(
                        name, settings.at(Key.SET, () -> Potential.lennardJones(p[0], p[1], p[2])), false, false);
            }
            case "morse" -> {
                double[] p = parameters(
                        settings,
                        name,
                        List.of("D", "a", "re", "cutoff"),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.POSITIVE_INFINITY);
                return new Choice(
                        name, settings.at(Key.SET, () -> Potential.morse(p[0], p[1], p[2], p[3])), false, false);
            }
            case "xtb" -> {
                Xtb xtb = Xtb.gfn2();
                return new Choice(name, timeout(settings).map(xtb::withTimeout).orElse(xtb), true, true);
            }
            default ->
                throw settings.fault(
                        Key.POTENTIAL,
                        Text.quote(text) + " is unknown; did you mean " + Spelling.nearest(name, NAMES)
                                + "? The choices are " + Key.POTENTIAL.help());
        }
    }

    private static Ipi server(String address) {
        if (address.regionMatches(true, 0, "unix:", 0, 5)) {
            return Ipi.unix(address.substring(5));
        }
        Matcher tcp = Pattern.compile("(?i)tcp:(?:(.+):)?([0-9]{1,9})").matcher(address);
        if (!tcp.matches()) {
            throw new InvalidInputException(
                    Text.quote(address) + " is no address; write ipi:unix:NAME, ipi:tcp:PORT or ipi:tcp:HOST:PORT");
        }
        int port = Integer.parseInt(tcp.group(2));
        return tcp.group(1) == null ? Ipi.tcp(port) : Ipi.tcp(tcp.group(1), port);
    }

    /** Reads {@code --command}, and makes {@code workdir} absolute, so that a run can be resumed from anywhere. */
    public static Program program(Settings settings) {
        Program program = settings.get(Key.COMMAND, Program::of).orElseThrow();
        Path folder = settings.text(Key.WORKDIR)
                .map(name -> settings.path(Key.WORKDIR, name))
                .orElseGet(() -> settings.path(Key.COMMAND, ""))
                .toAbsolutePath();
        // A run folder may name a folder of another machine, which does no harm until a call is needed.
        if (settings.isFlag(Key.WORKDIR) && !Files.isDirectory(folder)) {
            throw settings.fault(Key.WORKDIR, folder + " is no folder; name the one that the command runs in");
        }
        settings.with(Key.WORKDIR, folder.toString());
        return timeout(settings).map(program::withTimeout).orElse(program).withFolder(folder);
    }

    private static Optional<Duration> timeout(Settings settings) {
        return settings.positive(Key.TIMEOUT).map(seconds -> Duration.ofMillis((long) Math.ceil(1000 * seconds)));
    }

    /** The values of the named parameters, in any letter case. A default of NaN means that there is none. */
    private static double[] parameters(Settings settings, String potential, List<String> names, double... defaults) {
        double[] values = defaults.clone();
        settings.get(Key.SET, Lists::parameters).orElse(Map.of()).forEach((name, value) -> {
            String nearest = Spelling.nearest(name, names);
            if (!nearest.equalsIgnoreCase(name)) {
                throw settings.fault(
                        Key.SET,
                        potential + " has no parameter " + Text.quote(name) + "; did you mean " + nearest + "? It has "
                                + String.join(", ", names));
            }
            values[names.indexOf(nearest)] = value;
        });
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw settings.fault(
                        Key.POTENTIAL,
                        potential + " needs a value for " + names.get(i) + "; give it as --set " + names.get(i)
                                + "=1.5");
            }
        }
        return values;
    }
}
