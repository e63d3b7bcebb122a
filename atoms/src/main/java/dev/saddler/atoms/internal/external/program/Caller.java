package dev.saddler.atoms.internal.external.program;

import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutputTail;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The process that started this one, as an energy. The Python package serves its user's functions and calculators so.
 *
 * <p>The command {@code caller:NAME} stands for one of them. A request on standard output is the line {@code call NAME
 * N}, then N doubles. The answer on standard input is the int N + 1, the energy and the gradient. All are big-endian.
 */
public final class Caller {
    private static final Pattern COMMAND = Pattern.compile("caller:(\\w+)");

    private static volatile @Nullable Caller connected;

    private final PrintStream out;
    private final BlockingQueue<double[]> answers = new LinkedBlockingQueue<>();

    private Caller(PrintStream out) {
        this.out = out;
    }

    /** Starts to read answers. {@code gone} runs at the end of the input, which is also the caller's death. */
    public static void connect(InputStream in, PrintStream out, Runnable gone) {
        var caller = new Caller(out);
        connected = caller;
        OutputTail.daemon(() -> caller.read(in, gone), "saddler-caller").start();
    }

    /** The transport that a command stands for, unless it is a line for the shell. */
    public static Optional<ExternalEnergy> transport(String command) {
        Matcher name = COMMAND.matcher(command);
        return name.matches() ? Optional.of(new Transport(name.group(1))) : Optional.empty();
    }

    private record Transport(String name) implements ExternalEnergy {
        @Override
        public double evaluate(double[] x, double[] gradient) {
            return require().ask(name, x, gradient);
        }

        @Override
        public boolean givesStress() {
            return true;
        }
    }

    private static Caller require() {
        Caller caller = connected;
        if (caller == null) {
            throw Faults.of("The energy of this run came from a Python script. Run that again with the same out, or"
                    + " resume with a --command that computes the same energy.");
        }
        return caller;
    }

    private synchronized double ask(String name, double[] x, double[] gradient) {
        byte[] header = ("call " + name + " " + x.length + "\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer request = ByteBuffer.allocate(header.length + Double.BYTES * x.length);
        request.put(header).asDoubleBuffer().put(x);
        // In one piece, since other threads print records to the same stream.
        out.writeBytes(request.array());
        out.flush();
        try {
            double[] answer = answers.take();
            System.arraycopy(answer, 1, gradient, 0, gradient.length);
            return answer[0];
        } catch (InterruptedException e) {
            throw Faults.interrupted(e);
        }
    }

    private void read(InputStream in, Runnable gone) {
        try {
            while (true) {
                answers.add(BinaryNumbers.read(in, Integer.MAX_VALUE / Double.BYTES));
            }
        } catch (IOException ended) {
            gone.run();
        }
    }
}
