package dev.saddler.atoms.internal.external.xtb;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import dev.saddler.atoms.internal.external.program.BinaryNumbers;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * The main class of a child process that has libxtb loaded. It answers each request with the energy and the gradient,
 * both as {@link BinaryNumbers}. A request holds the method, the encoded {@link XtbMolecule} and the positions.
 * The class path has only this module and JNA.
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
        try {
            while (true) {
                double[] request = BinaryNumbers.read(System.in, Integer.MAX_VALUE / Double.BYTES);
                send(request.length == 1 ? request : answer(request));
            }
        } catch (EOFException ended) {
            // The parent process has closed this one's input.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double[] answer(double[] request) throws IOException {
        // An atom has its number, its reference position and its position, and the molecule has three numbers more.
        int positions = request.length - 3 * ((request.length - 3) / 7);
        double[] x = Arrays.copyOfRange(request, positions, request.length);
        double[] gradient = new double[x.length];
        XtbMolecule molecule = XtbMolecule.decode(Arrays.copyOfRange(request, 1, positions));
        double[] answer = new double[1 + x.length];
        answer[0] = library.evaluate(XtbMethod.values()[(int) request[0]], molecule, x, gradient);
        System.arraycopy(gradient, 0, answer, 1, gradient.length);
        return answer;
    }

    private void send(double[] numbers) throws IOException {
        byte[] rest = BinaryNumbers.encode(numbers);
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
