package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.external.Ipi;
import dev.saddler.atoms.external.Xtb;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProgramOptions;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the options of the potentials that another program computes. */
final class ExternalPotentials {
    private ExternalPotentials() {}

    static ChosenPotential xtb(PotentialRequest request) {
        Xtb xtb = switch (request.argument().toLowerCase(Locale.ROOT).replace("-", "")) {
            case "", "gfn2" -> Xtb.gfn2();
            case "gfn1" -> Xtb.gfn1();
            case "gfnff" -> Xtb.gfnff();
            default ->
                throw request.settings()
                        .fault(
                                request.key(),
                                "xtb has no method " + Text.quote(request.argument())
                                        + "; write xtb, xtb:gfn1 or xtb:gfnff");
        };
        xtb = request.settings().get(Key.SOLVENT, xtb::withSolvent).orElse(xtb);
        xtb = ProgramOptions.timeout(request.settings()).map(xtb::withTimeout).orElse(xtb);
        return new ChosenPotential(request.name(), xtb, true, true);
    }

    static ChosenPotential ipi(PotentialRequest request) {
        Settings settings = request.settings();
        Ipi server =
                settings.at(request.key(), () -> server(request.argument())).withListener(request.notes());
        server = ProgramOptions.timeout(settings).map(server::withTimeout).orElse(server);
        if (settings.has(Key.CLIENT) && request.key() == Key.POTENTIAL) {
            Ipi alone = server;
            Path folder = ProgramOptions.workdir(settings, Key.CLIENT);
            server = settings.get(Key.CLIENT, command -> alone.withClient(command, folder))
                    .orElseThrow();
        }
        return new ChosenPotential(request.name(), server, true, false);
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
}
