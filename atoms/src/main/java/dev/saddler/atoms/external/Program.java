package dev.saddler.atoms.external;

import dev.saddler.Energy;
import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutsideCalculator;
import dev.saddler.atoms.internal.external.program.Caller;
import dev.saddler.atoms.internal.external.program.ProcessPool;
import dev.saddler.atoms.internal.external.program.ProgramTransport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;

/**
 * Any program as an energy. It reads a line of coordinates, separated by spaces, and answers with one line: the energy,
 * then the gradient. {@code nan} rejects the point, and the end of input ends the program.
 *
 * <p>A process starts when a call finds none idle, and lives until {@link #close}. So there is at most one for each
 * thread that calls. Each {@code with} method returns a new instance, with processes of its own.
 */
public final class Program implements Potential {
    /**
     * The finite-difference step, in the program's unit of length. For output with six decimals, both the rounding
     * error and the truncation error of a curvature are then about 10⁻³.
     */
    private static final double DIFFERENCE_STEP = 1e-3;

    private final String command;
    private final Path folder;
    private final Duration timeout;
    private final ProcessPool processes;

    private Program(String command, Path folder, Duration timeout) {
        this.command = command;
        this.folder = folder;
        this.timeout = timeout;
        processes = new ProcessPool(command, folder);
    }

    /** A command line for the system's shell, run in the current folder with no time limit. */
    public static Program of(String command) {
        if (command.isBlank()) {
            throw new InvalidInputException("the command is empty; give one such as \"python3 model.py\"");
        }
        return new Program(command, Path.of("").toAbsolutePath(), Faults.NO_TIMEOUT);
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
        return Caller.transport(command)
                .map(caller -> new OutsideCalculator("The calculator", caller))
                .orElseGet(() -> new OutsideCalculator(processes.who(), new ProgramTransport(processes, timeout)));
    }

    /** Closes the input of each idle process, waits a few seconds for it to exit, and kills all that remain. */
    @Override
    public void close() {
        processes.close();
    }
}
