package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Set;
import java.util.stream.IntStream;

/** The option {@code vary}: a quantity, and so many evenly spaced values of it, the ends included. */
public record ScanRange(String name, double from, double to, int count) {
    /** A task keeps all its points until it ends. */
    private static final int MOST_VALUES = 10_000;

    /** The options of a field that may take any value in a range without changing its grid points. */
    private static final Set<Key> CONTINUOUS = Set.of(Key.KAPPA, Key.MASS, Key.SIZE, Key.NORM, Key.NONLOCAL);

    public static ScanRange of(Settings settings) {
        return settings.get(Key.VARY, ScanRange::parse)
                .orElseThrow(() -> Settings.missing(Key.VARY, "scan needs a quantity and its values"));
    }

    private static ScanRange parse(String text) {
        String[] sides = Text.clean(text).replaceAll("\\s", "").split("=", -1);
        String[] range = sides[sides.length - 1].split(":", -1);
        if (sides.length != 2 || sides[0].isEmpty() || range.length != 3) {
            throw new InvalidInputException(
                    Text.quote(text) + " is not name=first:last:count; write 1-2=1.0:2.4:15 or kappa=0.1:0.02:9");
        }
        var parsed =
                new ScanRange(sides[0], Numbers.parse(range[0]), Numbers.parse(range[1]), Numbers.parseInt(range[2]));
        if (parsed.count < 2 || parsed.count > MOST_VALUES) {
            throw new InvalidInputException("the last number counts the values, and is " + parsed.count
                    + "; give one from 2 to " + MOST_VALUES);
        }
        if (parsed.from == parsed.to) {
            throw new InvalidInputException("the first and the last value are equal; give the ends of a range");
        }
        return parsed;
    }

    /** Whether the quantity is a bond, an angle or a dihedral. */
    public boolean held() {
        return Character.isDigit(name.charAt(0));
    }

    /** Computed in decimals, so that 0.1:0.4:4 has 0.3 and not its neighbour. */
    public double[] values() {
        BigDecimal first = BigDecimal.valueOf(from);
        BigDecimal span = BigDecimal.valueOf(to).subtract(first);
        return IntStream.range(0, count)
                .mapToDouble(i -> span.multiply(BigDecimal.valueOf(i))
                        .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128)
                        .add(first)
                        .doubleValue())
                .toArray();
    }

    /** Sets the option or the parameter, over any value that it has. Errors in that option then name {@code --vary}. */
    public void set(Settings settings, double value) {
        Key option = Key.named(name)
                .filter(key -> !settings.has(Key.FORMULA) && !settings.has(Key.ATOMS))
                .orElse(Key.SET);
        if (CONTINUOUS.contains(option)) {
            settings.derive(option, Double.toString(value), Key.VARY);
            return;
        }
        var parameters =
                settings.at(Key.SET, () -> Lists.parameters(settings.texts().getOrDefault(Key.SET, "")));
        if (option != Key.SET && !parameters.containsKey(name)) {
            throw settings.fault(
                    Key.VARY,
                    name + " cannot be scanned; vary kappa, mass, size, norm, nonlocal or a parameter of the formulas");
        }
        if (!Double.valueOf(value).equals(parameters.put(name, value))) {
            String pairs = parameters.toString();
            settings.derive(Key.SET, pairs.substring(1, pairs.length() - 1), Key.VARY);
        }
    }
}
