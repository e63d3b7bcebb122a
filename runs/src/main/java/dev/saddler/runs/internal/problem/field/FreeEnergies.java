package dev.saddler.runs.internal.problem.field;

import dev.saddler.fields.Density;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.GinzburgLandau;
import dev.saddler.fields.Grid;
import dev.saddler.fields.SwiftHohenberg;
import dev.saddler.formula.Formula;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code --field} and its parameters. */
final class FreeEnergies {
    enum Kind {
        ALLEN_CAHN,
        CAHN_HILLIARD,
        SWIFT_HOHENBERG
    }

    private FreeEnergies() {}

    static Kind kind(Settings settings) {
        return settings.choice(Key.FIELD, Kind.values()).orElseThrow();
    }

    /** The same energy as a density, whose bulk term may depend on the position. */
    static Density density(Settings settings, Grid grid, FieldFormulas formulas) {
        FreeEnergy plain = of(settings, Optional.empty());
        List<String> variables =
                Stream.concat(Stream.of("phi"), grid.axes().stream()).toList();
        String bulk = formulas.read(Key.BULK, variables).orElse(plain.bulk()).toString();
        double kappa = settings.positive(Key.KAPPA).orElse(1.0);
        String stiffness = kind(settings) == Kind.SWIFT_HOHENBERG
                ? "(phi+" + kappa + "^2*lap(phi))^2/2"
                : kappa + "^2/2*grad2(phi)";
        return Density.parse(stiffness + "+(" + bulk + ")", formulas.parametersOf(bulk), List.of("phi"), grid.rank());
    }

    static FreeEnergy of(Settings settings, Optional<Formula> bulk) {
        Kind kind = kind(settings);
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
