package dev.saddler.atoms.internal.external.program;

import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads a program's answers: one line each, with the energy and then the gradient. */
final class ReplyReader {
    /** The limit on a reply is this many bytes for each number, ten times what a double needs, plus SPARE_BYTES. */
    private static final int BYTES_FOR_A_NUMBER = 256;

    private static final int SPARE_BYTES = 1 << 16;
    /** How C, Python, Java and Fortran print what is not finite, and numbers that overflow. */
    private static final Pattern NOT_FINITE = Pattern.compile(
            "[-+]?(nan(\\(\\w*\\))?|inf(inity)?|\\*+|[0-9.]+[ed]\\+?[0-9]{3,})", Pattern.CASE_INSENSITIVE);

    private static final String FORM =
            "An answer is one line with the energy and then the gradient, separated by spaces; write all else to standard error.";

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int at;
    private int end;

    /** A reply that violates the protocol. The message is a predicate, to follow the program's name. */
    static final class Malformed extends IOException {
        private static final long serialVersionUID = 1;

        Malformed(String message) {
            super(message + " " + FORM);
        }
    }

    ReplyReader(InputStream in) {
        this.in = in;
    }

    /** The energy and the gradient from the next line that is not blank. All are NaN if the energy is not finite. */
    double[] next(int dimension) throws IOException {
        String line = line((long) BYTES_FOR_A_NUMBER * (dimension + 1) + SPARE_BYTES);
        List<String> words = Text.words(line);
        double[] numbers = new double[dimension + 1];
        for (int i = 0; i < words.size(); i++) {
            OptionalDouble number = Numbers.tryParse(words.get(i));
            if (number.isEmpty() && !NOT_FINITE.matcher(words.get(i)).matches()) {
                throw new Malformed("answered " + Text.quote(line)
                        + (words.size() > 1 ? ", where " + Text.quote(words.get(i)) : ", which") + " is not a number.");
            }
            numbers[Math.min(i, dimension)] = number.orElse(Double.NaN);
        }
        if (Double.isNaN(numbers[0])) {
            Arrays.fill(numbers, Double.NaN);
        } else if (words.size() != numbers.length) {
            throw new Malformed("answered with too " + (words.size() < numbers.length ? "few" : "many") + " numbers: "
                    + words.size() + " where " + numbers.length + " are expected for " + dimension + " coordinates.");
        }
        return numbers;
    }

    /** Refuses output between calls, which would otherwise be read as the reply to the next request. */
    void requireNoExtraOutput() throws IOException {
        while (at < end || (in.available() > 0 && fill())) {
            if (Byte.toUnsignedInt(buffer[at]) > ' ') {
                throw new Malformed("wrote more than one line for one point: "
                        + Text.quote(new String(buffer, at, end - at, StandardCharsets.UTF_8).strip()) + ".");
            }
            at++;
        }
    }

    private String line(long limit) throws IOException {
        var line = new ByteArrayOutputStream();
        for (long read = 0; read <= limit; ) {
            boolean more = at < end || fill();
            int from = at;
            while (at < end && buffer[at] != '\n') {
                at++;
            }
            line.write(buffer, from, at - from);
            read += at - from + 1;
            if (at < end || !more) {
                at = Math.min(end, at + 1);
                String text = Text.clean(line.toString(StandardCharsets.UTF_8)).trim();
                // A line without its end may have been cut off within a number.
                if (!more) {
                    throw new EOFException();
                }
                if (!text.isEmpty()) {
                    return text;
                }
                line.reset();
            }
        }
        throw new Malformed("answered with more than the limit of " + limit + " bytes.");
    }

    private boolean fill() throws IOException {
        at = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }
}
