package dev.saddler.atoms.external;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.atoms.internal.external.OutsideCalculator;
import dev.saddler.atoms.internal.external.xtb.XtbMethod;
import dev.saddler.atoms.internal.external.xtb.XtbSettings;
import dev.saddler.atoms.internal.external.xtb.XtbTransport;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * GFN2-xTB, GFN1-xTB or GFN-FF from xtb, in eV and Å, for molecules. The charge and the multiplicity are the
 * structure's; by default it is neutral, with the lowest multiplicity that its electrons allow.
 *
 * <p>If {@code libxtb} is installed with the program, calls go to child processes that have it loaded and that end with
 * the JVM. Otherwise, with a solvent, and at a point where the library fails, a call runs the program in a scratch
 * folder that is gone when the call returns. xtb has one thread unless {@code OMP_NUM_THREADS} is set. Immutable.
 */
public final class Xtb implements Potential {
    /** All three methods have parameters up to radon. */
    private static final int HEAVIEST = 86;

    private static final int CERIUM = 58;
    private static final int LUTETIUM = 71;

    /** The solvents of ALPB, with the second names that xtb takes. */
    private static final List<String> SOLVENTS = Text.words(
            "acetone acetonitrile aniline benzaldehyde benzene ch2cl2 chcl3 chloroform cs2 dioxane dmf dmso ethanol ether"
                    + " ethylacetate furane h2o hexadecane hexane methanol n-hexane nitromethane octanol phenol thf toluene"
                    + " water woctanol");

    private final XtbSettings settings;

    private Xtb(String program, XtbMethod method, String solvent, Duration timeout) {
        settings = new XtbSettings(program, method, solvent, timeout);
    }

    /** GFN2-xTB from the {@code xtb} on the PATH, with no time limit. */
    public static Xtb gfn2() {
        return new Xtb("xtb", XtbMethod.GFN2, "", Faults.NO_TIMEOUT);
    }

    /** GFN1-xTB, likewise. */
    public static Xtb gfn1() {
        return new Xtb("xtb", XtbMethod.GFN1, "", Faults.NO_TIMEOUT);
    }

    /** The force field GFN-FF, likewise. It keeps the bonds of the structure that is bound, so it forms no new ones. */
    public static Xtb gfnff() {
        return new Xtb("xtb", XtbMethod.GFNFF, "", Faults.NO_TIMEOUT);
    }

    /** Adds the implicit solvent model ALPB for a solvent such as {@code water}, in any letter case. */
    public Xtb withSolvent(String solvent) {
        String name = solvent.strip().toLowerCase(Locale.ROOT);
        if (!SOLVENTS.contains(name)) {
            throw new InvalidInputException("xtb has no solvent " + Text.quote(solvent) + "; did you mean "
                    + Spelling.nearest(name, SOLVENTS) + "? The choices are " + String.join(", ", SOLVENTS));
        }
        return new Xtb(settings.program(), settings.method(), name, settings.timeout());
    }

    /** Runs another program: a name on the PATH, or an absolute path. */
    public Xtb withProgram(String program) {
        return new Xtb(program, settings.method(), settings.solvent(), settings.timeout());
    }

    /** Fails a call that takes longer than this. */
    public Xtb withTimeout(Duration timeout) {
        return new Xtb(settings.program(), settings.method(), settings.solvent(), Faults.checked(timeout));
    }

    @Override
    public Calculator bind(Structure structure) {
        if (structure.cell().filter(Cell::anyPeriodic).isPresent()) {
            throw new InvalidInputException("the structure is periodic, and xtb is run for molecules only; write"
                    + " pbc=\"F F F\" for a molecule in a box, or use a periodic code over i-PI");
        }
        int charge = structure.charge().orElse(0);
        for (int atom = 0; atom < structure.size(); atom++) {
            int number = structure.atomicNumber(atom);
            if (number < 1 || number > HEAVIEST) {
                throw new InvalidInputException("atom " + (atom + 1) + " is " + Text.quote(structure.symbol(atom))
                        + ", which xtb does not know; use elements from H to Rn");
            }
        }
        long electrons = electrons(structure);
        if (electrons < 0) {
            throw new InvalidInputException("charge is " + charge + ", more than the atoms have electrons; lower it");
        }
        int unpaired = multiplicity(structure) - 1;
        if (unpaired > electrons || (electrons - unpaired) % 2 != 0) {
            throw new InvalidInputException("charge " + charge + " leaves " + electrons
                    + " electrons, which cannot have multiplicity " + (unpaired + 1) + "; correct the charge, or give "
                    + (electrons % 2 == 0 ? "an odd" : "an even") + " multiplicity such as " + (electrons % 2 + 1));
        }
        return new OutsideCalculator("xtb", new XtbTransport(structure, charge, unpaired, settings));
    }

    /** The multiplicity that is computed: the structure's, or else the lowest that its electrons allow. */
    public static int multiplicity(Structure structure) {
        return structure.multiplicity().orElseGet(() -> Math.floorMod(electrons(structure), 2) + 1);
    }

    /** xtb keeps the f electrons in the core, so every lanthanide counts as lanthanum. */
    private static long electrons(Structure structure) {
        return IntStream.range(0, structure.size())
                        .map(structure::atomicNumber)
                        .mapToLong(number -> number >= CERIUM && number <= LUTETIUM ? CERIUM - 1 : number)
                        .sum()
                - structure.charge().orElse(0);
    }
}
