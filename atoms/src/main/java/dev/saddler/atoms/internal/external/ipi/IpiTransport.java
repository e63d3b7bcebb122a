package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import java.io.IOException;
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
    public double evaluate(double[] x, double[] gradient) {
        for (int losses = 0; ; ) {
            IpiClient client = clients.acquire(last);
            if (!client.equals(last) && LammpsBox.matters(structure)) {
                cell = new IpiCell(structure, clients.isLammps(client));
            }
            last = client;
            try {
                double energy = client.ask(cell, x, gradient, clients.timeout);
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
