package dev.saddler.runs.internal.vibration;

import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Thermochemistry;
import dev.saddler.atoms.Vibrations;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.ThermalData;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** {@code --temperature}, and {@code --pressure} in atm. */
public record Conditions(double temperature, double pressure) {
    /** In cm⁻¹. A softer mode is usually a hindered rotation, whose harmonic entropy is too high. */
    private static final double SOFT = 50;

    /** Empty without a temperature. The pressure is read only with one, and only for atoms. */
    public static Optional<Conditions> read(Settings settings) {
        Optional<Double> temperature = settings.positive(Key.TEMPERATURE);
        double pressure = settings.has(Key.ATOMS) && temperature.isPresent()
                ? settings.positive(Key.PRESSURE).orElse(1.0)
                : 1;
        return temperature.map(value -> new Conditions(value, pressure));
    }

    public Thermochemistry at(AtomicSystem system, double[] point, Vibrations vibrations) {
        return Thermochemistry.at(system, point, vibrations, temperature, pressure);
    }

    /** The member of a record, with the model in words. */
    public ThermalData describe(Thermochemistry thermal, AtomicSystem system, double[] point, Vibrations vibrations) {
        double[] frequencies = vibrations.frequencies();
        var model = new StringBuilder(
                thermal.particles() == 0
                        ? "Harmonic oscillators at " + plain(temperature) + " K"
                        : "Ideal gas at " + plain(temperature) + " K and " + plain(pressure)
                                + " atm, rigid rotor, harmonic oscillators");
        if (thermal.particles() > 1) {
            model.append("; ").append(thermal.particles()).append(" separate molecules, each at this pressure");
        }
        int molecules = thermal.particles() == 1 && Arrays.stream(frequencies).allMatch(frequency -> frequency > 0)
                ? system.countMolecules(point)
                : 1;
        if (molecules > 1) {
            model.append("; a complex of ")
                    .append(molecules)
                    .append(" molecules, taken as one particle and not as separated");
        }
        long soft = Arrays.stream(frequencies)
                .filter(frequency -> frequency > 0 && frequency < SOFT)
                .count();
        if (soft > 0) {
            model.append("; ").append(soft).append(" below 50/cm, whose entropy is uncorrected and uncertain");
        }
        return new ThermalData(
                thermal.zeroPoint(),
                thermal.enthalpy(),
                thermal.gibbs(),
                thermal.entropy(),
                thermal.symmetryNumber(),
                model + ".");
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
