package dev.saddler.atoms.internal.external.xtb;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.saddler.atoms.internal.external.AtomicUnits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Single points through the C interface of libxtb, which {@code xtb.h} declares. Only a {@link XtbWorker} uses it. */
final class XtbLibrary {
    private static final int MUTED = 0;

    private final NativeLibrary xtb;
    /** The last molecule's parameters. They are kept because GFN-FF takes longer to set up than to evaluate. */
    private @Nullable Loaded loaded;

    private record Loaded(
            XtbMethod method, XtbMolecule input, Pointer environment, Pointer molecule, Pointer calculator) {}

    XtbLibrary(String file) {
        xtb = NativeLibrary.getInstance(file);
    }

    /** The energy in eV and the gradient in eV/Å at positions in Å, or NaN if xtb reports an error. */
    double evaluate(XtbMethod method, XtbMolecule input, double[] x, double[] gradient) throws IOException {
        if (loaded != null && (loaded.method != method || !Arrays.equals(loaded.input.encode(), input.encode()))) {
            unload(loaded);
        }
        if (loaded == null) {
            loaded = load(method, input);
        }
        double energy = singlePoint(loaded, x, gradient);
        if (failed(loaded.environment)) {
            unload(loaded);
            return Double.NaN;
        }
        return energy;
    }

    private double singlePoint(Loaded on, double[] x, double[] gradient) {
        if (!failed(on.environment)) {
            call("xtb_updateMolecule", on.environment, on.molecule, inBohr(x), null);
        }
        if (failed(on.environment)) {
            return Double.NaN;
        }
        // New results hold no wave function, so the SCF starts from the same guess whatever came before.
        Pointer results = create("xtb_newResults");
        call("xtb_singlepoint", on.environment, on.molecule, on.calculator, results);
        double[] energy = {Double.NaN};
        if (!failed(on.environment)) {
            call("xtb_getEnergy", on.environment, results, energy);
            call("xtb_getGradient", on.environment, results, gradient);
        }
        call("xtb_delResults", new PointerByReference(results));
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= AtomicUnits.HARTREE / AtomicUnits.BOHR;
        }
        return energy[0] * AtomicUnits.HARTREE;
    }

    private Loaded load(XtbMethod method, XtbMolecule input) throws IOException {
        Pointer environment = create("xtb_newEnvironment");
        call("xtb_setVerbosity", environment, MUTED);
        Pointer molecule = create(
                "xtb_newMolecule",
                environment,
                new int[] {input.numbers().length},
                input.numbers(),
                inBohr(input.reference()),
                new double[] {input.charge()},
                new int[] {input.unpaired()},
                null,
                null);
        Pointer calculator = create("xtb_newCalculator");
        if (method == XtbMethod.GFNFF) {
            inScratchFolder(() -> call(method.loader, environment, molecule, calculator, null));
        } else {
            call(method.loader, environment, molecule, calculator, null);
        }
        call("xtb_setAccuracy", environment, calculator, XtbSettings.ACCURACY);
        return new Loaded(method, input, environment, molecule, calculator);
    }

    /** GFN-FF writes its topology to the current folder. */
    private static void inScratchFolder(Runnable action) throws IOException {
        var chdir = NativeLibrary.getProcess().getFunction("chdir");
        Path folder = ScratchFolder.create();
        try {
            if (chdir.invokeInt(new Object[] {folder.toString()}) != 0) {
                throw new IOException("Cannot enter " + folder);
            }
            action.run();
        } finally {
            chdir.invokeInt(new Object[] {"/"});
            ScratchFolder.delete(folder);
        }
    }

    private void unload(Loaded old) {
        call("xtb_delCalculator", new PointerByReference(old.calculator));
        call("xtb_delMolecule", new PointerByReference(old.molecule));
        call("xtb_delEnvironment", new PointerByReference(old.environment));
        loaded = null;
    }

    private boolean failed(Pointer environment) {
        return xtb.getFunction("xtb_checkEnvironment").invokeInt(new Object[] {environment}) != 0;
    }

    private Pointer create(String function, @Nullable Object... arguments) {
        return xtb.getFunction(function).invokePointer(arguments);
    }

    private void call(String function, @Nullable Object... arguments) {
        xtb.getFunction(function).invokeVoid(arguments);
    }

    private static double[] inBohr(double[] x) {
        double[] scaled = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            scaled[i] = x[i] / AtomicUnits.BOHR;
        }
        return scaled;
    }
}
