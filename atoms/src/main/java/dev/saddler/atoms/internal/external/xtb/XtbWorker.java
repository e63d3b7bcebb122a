package dev.saddler.atoms.internal.external.xtb;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The main class of a child process that has libxtb loaded. It answers each line of numbers as a {@code Program} does.
 * A line holds the method, the encoded {@link XtbMolecule} and the positions. The class path has only this module and JNA.
 */
@SuppressWarnings("EnumOrdinal") // Both ends of the pipe are the same build.
public final class XtbWorker {
    /** xtb keeps large arrays on the stack. The pages that it does not touch cost nothing. */
    private static final long STACK_BYTES = 1L << 30;

    private static final int STANDARD_OUTPUT = 1;
    private static final int STANDARD_ERROR = 2;

    private final NativeLibrary libc = NativeLibrary.getProcess();
    private final XtbLibrary library;
    private final int answers;

    private XtbWorker(String file) {
        // The library prints to standard output, so the answers get a copy of it, and the library gets standard error.
        answers = libc.getFunction("dup").invokeInt(new Object[] {STANDARD_OUTPUT});
        libc.getFunction("dup2").invokeInt(new Object[] {STANDARD_ERROR, STANDARD_OUTPUT});
        library = new XtbLibrary(file);
    }

    /** The one argument is the library's file. */
    public static void main(String[] arguments) {
        new Thread(null, () -> new XtbWorker(arguments[0]).serve(), "xtb", STACK_BYTES).start();
    }

    /** A request that is answered with one number once the library is loaded. */
    static double[] handshake() {
        return new double[1];
    }

    static double[] request(XtbMethod method, XtbMolecule molecule, double[] x) {
        double[] code = molecule.encode();
        double[] request = new double[1 + code.length + x.length];
        request[0] = method.ordinal();
        System.arraycopy(code, 0, request, 1, code.length);
        System.arraycopy(x, 0, request, 1 + code.length, x.length);
        return request;
    }

    private void serve() {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] words = line.split(" ", -1);
                double[] request = new double[words.length];
                for (int i = 0; i < words.length; i++) {
                    request[i] = Double.parseDouble(words[i]);
                }
                send(request.length == 1 ? "0" : answer(request));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String answer(double[] request) throws IOException {
        // An atom has its number, its reference position and its position, and the molecule has three numbers more.
        int positions = request.length - 3 * ((request.length - 3) / 7);
        double[] x = Arrays.copyOfRange(request, positions, request.length);
        double[] gradient = new double[x.length];
        XtbMolecule molecule = XtbMolecule.decode(Arrays.copyOfRange(request, 1, positions));
        var line = new StringBuilder()
                .append(library.evaluate(XtbMethod.values()[(int) request[0]], molecule, x, gradient));
        for (double value : gradient) {
            line.append(' ').append(value);
        }
        return line.toString();
    }

    private void send(String line) throws IOException {
        byte[] rest = line.concat("\n").getBytes(StandardCharsets.US_ASCII);
        while (rest.length > 0) {
            int written =
                    libc.getFunction("write").invokeInt(new Object[] {answers, rest, new NativeLong(rest.length)});
            if (written < 0) {
                throw new IOException("The parent process has gone.");
            }
            rest = Arrays.copyOfRange(rest, written, rest.length);
        }
    }
}
