package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.Eam;
import dev.saddler.atoms.Potential;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;

/** Reads the options of the potentials that are computed in this process. */
final class BuiltInPotentials {
    /** Parsing a table takes about this many times the size of its text. */
    private static final int TABLE_GROWTH = 8;

    private static final double REQUIRED = Double.NaN;
    private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;

    private BuiltInPotentials() {}

    static ChosenPotential lennardJones(PotentialRequest request) {
        request.requireNoArgument();
        double[] p = request.parameters(List.of("epsilon", "sigma", "cutoff"), 1, 1, NO_CUTOFF);
        announceUnits(request, "sigma", p[1]);
        return chosen(request, request.settings().at(Key.SET, () -> Potential.lennardJones(p[0], p[1], p[2])));
    }

    static ChosenPotential morse(PotentialRequest request) {
        request.requireNoArgument();
        double[] p = request.parameters(List.of("D", "a", "re", "cutoff"), REQUIRED, REQUIRED, REQUIRED, NO_CUTOFF);
        announceUnits(request, "re", p[2]);
        return chosen(request, request.settings().at(Key.SET, () -> Potential.morse(p[0], p[1], p[2], p[3])));
    }

    static ChosenPotential eam(PotentialRequest request) {
        Settings settings = request.settings();
        String file = request.argument();
        if (file.isEmpty()) {
            throw settings.fault(request.key(), "eam needs a table; write eam:FILE");
        }
        String table = settings.read(request.key(), file, TABLE_GROWTH).text();
        return chosen(
                request, Eam.parse(table, settings.path(request.key(), file).toString()));
    }

    /** The length parameter of a pair potential decides the unit of the temperature, which a user would not guess. */
    private static void announceUnits(PotentialRequest request, String name, double length) {
        if (request.settings().has(Key.TEMPERATURE) && request.key() == Key.POTENTIAL) {
            request.notes()
                    .accept(
                            length == 1
                                    ? name
                                            + " is 1, so the units are reduced: the temperature is an energy, and the lightest mass is 1."
                                    : name
                                            + " is not 1, so the temperature is in kelvin, energies are in eV and lengths in Å. For reduced units, scale the structure to "
                                            + name + "=1.");
        }
    }

    private static ChosenPotential chosen(PotentialRequest request, Potential potential) {
        return new ChosenPotential(request.name(), potential, false, false);
    }
}
