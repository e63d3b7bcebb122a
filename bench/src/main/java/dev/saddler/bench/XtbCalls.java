package dev.saddler.bench;

import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.external.Xtb;
import java.io.IOException;
import java.nio.file.Path;

/** Calls GFN2-xTB at points near a molecule's, and does nothing else: {@code XtbCalls FILE COUNT}. */
public final class XtbCalls {
    private XtbCalls() {}

    public static void main(String[] arguments) throws IOException {
        Structure molecule = Xyz.read(Path.of(arguments[0])).get(0);
        Calculator xtb = Xtb.gfn2().bind(molecule);
        double[] x = molecule.positions();
        for (int call = 0; call < Integer.parseInt(arguments[1]); call++) {
            x[call % x.length] += 1e-3;
            System.out.println(xtb.evaluate(x, new double[x.length]));
        }
    }
}
