package dev.saddler.runs.internal.problem.field;

import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.SwiftHohenberg;
import dev.saddler.formula.Formula;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Optional;

/** Reads {@code --field} and its parameters. */
final class FreeEnergies {
    enum Kind {
        ALLEN_CAHN,
        CAHN_HILLIARD,
        SWIFT_HOHENBERG
    }

    private FreeEnergies() {}

    static FreeEnergy of(Kind kind, Settings settings, FieldFormulas formulas) {
        Optional<Formula> bulk = formulas.read(Key.BULK, List.of("phi"));
        Optional<Double> mass = settings.number(Key.MASS);
        Optional<Double> given = settings.positive(Key.KAPPA);
        if (kind == Kind.SWIFT_HOHENBERG) {
            SwiftHohenberg energy = settings.at(Key.KAPPA, () -> SwiftHohenberg.of(given.orElse(1.0)));
            energy = mass.map(energy::withMass).orElse(energy);
            return bulk.map(energy::withBulk).orElse(energy);
        }
        if (kind == Kind.ALLEN_CAHN && mass.isPresent()) {
            throw settings.fault(
                    Key.MASS, "allen-cahn does not conserve mass; leave the mass out, or use cahn-hilliard");
        }
        if (kind == Kind.CAHN_HILLIARD && mass.isEmpty()) {
            throw Settings.missing(Key.MASS, "cahn-hilliard needs the conserved mean of phi");
        }
        double kappa = given.orElseThrow(
                () -> Settings.missing(Key.KAPPA, Settings.label(kind) + " needs its gradient coefficient"));
        GinzburgLandau energy = settings.at(
                Key.KAPPA,
                () -> mass.isPresent()
                        ? GinzburgLandau.cahnHilliard(kappa, mass.get())
                        : GinzburgLandau.allenCahn(kappa));
        return bulk.map(energy::withBulk).orElse(energy);
    }
}
