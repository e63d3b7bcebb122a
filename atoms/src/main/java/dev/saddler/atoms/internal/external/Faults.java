package dev.saddler.atoms.internal.external;

import dev.saddler.CalculatorException;
import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Builds the error messages that all outside programs share, and validates their time limits. */
public final class Faults {
    /** Represents no time limit, and still fits in a {@code long} of nanoseconds. */
    public static final Duration NO_TIMEOUT = Duration.ofDays(100 * 365);

    /** Enough for the end of a Python traceback or of xtb's log. */
    public static final int TAIL_BYTES = 4096;

    private static final int TAIL_LINES = 12;

    private Faults() {}

    /** A failure of a program whose output is not available. */
    public static CalculatorException of(String message) {
        return of(message, "");
    }

    /** A failure with the last lines that the calculator wrote, if it wrote any. */
    public static CalculatorException of(String message, String output) {
        Cleanup.requireRunning();
        return new CalculatorException(withOutput(message, output));
    }

    /** A message, followed by the last lines of a program's output. */
    public static String withOutput(String message, String output) {
        List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
        String tail = lines.stream()
                .skip(Math.max(0, lines.size() - TAIL_LINES))
                .map(line -> "\n  " + Text.printable(line).stripTrailing())
                .collect(Collectors.joining());
        return tail.isEmpty() ? message : message + " Its last output:" + tail;
    }

    public static String timedOut(String who, Duration timeout) {
        return who + " gave no answer in " + seconds(timeout) + ". Raise timeout if a call may take that long.";
    }

    public static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }

    public static CalculatorException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new CalculatorException("The wait for the calculator was interrupted.", cause);
    }

    public static Duration checked(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InvalidInputException("timeout is " + seconds(timeout) + "; give a time above 0");
        }
        return timeout.compareTo(NO_TIMEOUT) < 0 ? timeout : NO_TIMEOUT;
    }
}
