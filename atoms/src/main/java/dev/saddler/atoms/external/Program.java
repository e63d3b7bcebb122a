package dev.saddler.atoms.external;

import dev.saddler.CalculatorException;
import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Any program as an energy. It reads a line of coordinates, separated by spaces, and answers with one line: the energy,
 * then the gradient. {@code nan} rejects the point, and the end of input ends the program.
 *
 * <p>A process starts when a call finds none idle, and lives until {@link #close}. So there is at most one for each
 * thread that calls. Each {@code with} method returns a new instance, with processes of its own.
 */
public final class Program implements Potential {
    /** With output rounded to six decimals, this step leaves curvatures good to about 10⁻³, as does its own error. */
    private static final double DIFFERENCE_STEP = 1e-3;

    private final String command;
    private final Path folder;
    private final Duration timeout;
    private final Deque<Worker> idle = new ArrayDeque<>();
    private final Set<Worker> running = new HashSet<>();
    private boolean closed;

    private Program(String command, Path folder, Duration timeout) {
        this.command = command;
        this.folder = folder;
        this.timeout = timeout;
    }

    /** A command line for the system's shell, run in the current folder with no time limit. */
    public static Program of(String command) {
        if (command.isBlank()) {
            throw new InvalidInputException("the command is empty; give one such as \"python3 model.py\"");
        }
        return new Program(command, Path.of("").toAbsolutePath(), Faults.FOREVER);
    }

    /** Runs the command in this folder. */
    public Program withFolder(Path folder) {
        return new Program(command, folder, timeout);
    }

    /** Fails a call that takes longer than this. The first call of a process includes its start. */
    public Program withTimeout(Duration timeout) {
        return new Program(command, folder, Faults.checked(timeout));
    }

    /** The program gets all 3N positions, and is not told the elements or the cell. */
    @Override
    public Calculator bind(Structure structure) {
        return calculator();
    }

    /** The program as the problem of one search, in any number of plain coordinates. */
    public Problem problem() {
        return problem(UnaryOperator.identity());
    }

    /** As {@link #problem()}, with each call going through {@code cache}, which may answer it in the program's place. */
    public Problem problem(UnaryOperator<Energy> cache) {
        return Problem.of(calculator().through(cache)).withCostlyEnergy(true).withDifferenceStep(DIFFERENCE_STEP);
    }

    private OutsideCalculator calculator() {
        String who = "The command " + Text.quote(command);
        return new OutsideCalculator(who, new Source() {
            private @Nullable Worker last;

            @Override
            public double evaluate(double[] x, double[] gradient) {
                Worker worker = take(last, who);
                last = worker;
                try {
                    double energy = worker.ask(x, gradient, timeout);
                    giveBack(worker);
                    return energy;
                } catch (RuntimeException fault) {
                    discard(worker);
                    throw fault;
                }
            }

            @Override
            public String output() {
                return last == null ? "" : last.output();
            }
        });
    }

    /** A search keeps to its process where it can, since that may hold a wave function to start from. */
    private synchronized Worker take(@Nullable Worker preferred, String who) {
        if (closed) {
            throw new CalculatorException(who + " was closed.");
        }
        if (preferred != null && idle.remove(preferred)) {
            return preferred;
        }
        if (!idle.isEmpty()) {
            return idle.remove();
        }
        var worker = new Worker(command, folder, who);
        running.add(worker);
        return worker;
    }

    private synchronized void giveBack(Worker worker) {
        idle.add(worker);
    }

    private void discard(Worker worker) {
        synchronized (this) {
            running.remove(worker);
        }
        worker.kill();
    }

    /** Ends the input of each idle process, gives it a few seconds to finish, and kills what is left. */
    @Override
    public void close() {
        List<Worker> resting;
        List<Worker> all;
        synchronized (this) {
            closed = true;
            resting = List.copyOf(idle);
            all = List.copyOf(running);
            idle.clear();
            running.clear();
        }
        resting.forEach(Worker::endInput);
        resting.forEach(Worker::awaitEnd);
        all.forEach(Worker::kill);
    }
}
