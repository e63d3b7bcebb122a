package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import dev.saddler.internal.algebra.Vectors;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates on any idle i-PI client, and tries another if that one disconnects. */
public final class IpiTransport implements ExternalEnergy {
    /** If this many clients disconnect at one point, the point is taken as the cause, and no other client gets it. */
    private static final int LOSSES_AT_A_POINT = 2;

    private final IpiClients clients;
    private final Structure structure;
    private IpiCell cell;
    private @Nullable IpiClient last;

    public IpiTransport(IpiClients clients, Structure structure) {
        this.clients = clients;
        this.structure = structure;
        cell = new IpiCell(structure, false);
    }

    @Override
    public boolean keepsDensity() {
        return true;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        int size = 3 * structure.size();
        if (x.length == size) {
            return ask(x, gradient, new double[9]);
        }
        cell = new IpiCell(
                structure.withCell(Cell.of(Arrays.copyOfRange(x, size, x.length), new boolean[] {true, true, true})),
                false);
        double[] forces = new double[size];
        double[] virial = new double[9];
        double energy = ask(Arrays.copyOf(x, size), forces, virial);
        if (Double.isFinite(energy) && Vectors.norm(virial) == 0) {
            throw Faults.of(
                    "The i-PI client sent no stress, which a free cell needs. Turn it on in the client: use_stress=True in"
                            + " ASE, tstress in Quantum ESPRESSO, STRESS_TENSOR in CP2K.");
        }
        System.arraycopy(forces, 0, gradient, 0, size);
        System.arraycopy(virial, 0, gradient, size, 9);
        return energy;
    }

    @Override
    public boolean givesStress() {
        return true;
    }

    private double ask(double[] x, double[] gradient, double[] virial) {
        for (int losses = 0; ; ) {
            IpiClient client = clients.acquire(last);
            if (!client.equals(last) && LammpsBox.matters(structure)) {
                cell = new IpiCell(structure, clients.isLammps(client));
            }
            last = client;
            try {
                double energy = client.ask(cell, x, gradient, virial, clients.timeout);
                LammpsBox.requireAllAtoms(structure, cell, x, gradient);
                clients.release(client);
                return energy;
            } catch (IOException lost) {
                boolean restarts = clients.lose(client);
                if (restarts && client.busy()) {
                    // As after any failed SCF, the search takes a shorter step.
                    return Double.NaN;
                }
                if (client.busy() && ++losses == LOSSES_AT_A_POINT) {
                    throw Faults.of(
                            losses + " i-PI clients closed their connections at the same point. " + IpiClient.SEE_LOG);
                }
                if (!restarts) {
                    clients.listener.accept("An i-PI client closed its connection.");
                }
            } catch (RuntimeException fault) {
                clients.dismiss(client);
                throw fault;
            }
        }
    }

    @Override
    public String output() {
        return clients.output();
    }
}
