package dev.saddler.atoms.external;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutsideCalculator;
import dev.saddler.atoms.internal.external.xtb.XtbTransport;
import dev.saddler.internal.text.Text;
import java.time.Duration;

/**
 * GFN2-xTB from the {@code xtb} program, in eV and Å, for molecules. The charge and the multiplicity are the
 * structure's; by default it is neutral, with the lowest multiplicity that its electrons allow.
 *
 * <p>Each call runs the program once, in a scratch folder that is gone when the call returns, on one thread unless
 * {@code OMP_NUM_THREADS} is set. Immutable.
 */
public final class Xtb implements Potential {
    /** GFN2-xTB has parameters up to radon. */
    private static final int HEAVIEST = 86;

    private static final int CERIUM = 58;
    private static final int LUTETIUM = 71;

    private final String program;
    private final Duration timeout;

    private Xtb(String program, Duration timeout) {
        this.program = program;
        this.timeout = timeout;
    }

    /** The program {@code xtb} on the PATH, with no time limit. */
    public static Xtb gfn2() {
        return new Xtb("xtb", Faults.NO_TIMEOUT);
    }

    /** Runs another program: a name on the PATH, or an absolute path. */
    public Xtb withProgram(String program) {
        return new Xtb(program, timeout);
    }

    /** Fails a call that takes longer than this. */
    public Xtb withTimeout(Duration timeout) {
        return new Xtb(program, Faults.checked(timeout));
    }

    @Override
    public Calculator bind(Structure structure) {
        if (structure.cell().filter(Cell::anyPeriodic).isPresent()) {
            throw new InvalidInputException("the structure is periodic, and xtb is run for molecules only; write"
                    + " pbc=\"F F F\" for a molecule in a box, or use a periodic code over i-PI");
        }
        int charge = structure.charge().orElse(0);
        long electrons = -(long) charge;
        for (int atom = 0; atom < structure.size(); atom++) {
            int number = structure.atomicNumber(atom);
            if (number < 1 || number > HEAVIEST) {
                throw new InvalidInputException("atom " + (atom + 1) + " is " + Text.quote(structure.symbol(atom))
                        + ", which xtb does not know; use elements from H to Rn");
            }
            // xtb keeps the f electrons in the core, so every lanthanide counts as lanthanum.
            electrons += number >= CERIUM && number <= LUTETIUM ? CERIUM - 1 : number;
        }
        if (electrons < 0) {
            throw new InvalidInputException("charge is " + charge + ", more than the atoms have electrons; lower it");
        }
        int unpaired = structure.multiplicity().orElse((int) (electrons % 2) + 1) - 1;
        if (unpaired > electrons || (electrons - unpaired) % 2 != 0) {
            throw new InvalidInputException("charge " + charge + " leaves " + electrons
                    + " electrons, which cannot have multiplicity " + (unpaired + 1) + "; correct the charge, or give "
                    + (electrons % 2 == 0 ? "an odd" : "an even") + " multiplicity such as " + (electrons % 2 + 1));
        }
        return new OutsideCalculator("xtb", new XtbTransport(structure, program, charge, unpaired, timeout));
    }
}
