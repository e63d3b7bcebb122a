package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.Cleanup;
import dev.saddler.atoms.internal.external.ExternalEnergy;
import dev.saddler.atoms.internal.external.Faults;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Evaluates on any idle i-PI client, and tries another if that one disconnects. */
public final class IpiTransport implements ExternalEnergy {
    /** If this many clients disconnect at one point, the point is taken as the cause, and no other client gets it. */
    private static final int LOSSES_AT_A_POINT = 2;

    private final IpiClients clients;
    private final IpiCell cell;
    private @Nullable IpiClient last;

    public IpiTransport(IpiClients clients, Structure structure) {
        this.clients = clients;
        cell = new IpiCell(structure);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        for (int losses = 0; ; ) {
            IpiClient client = clients.acquire(last);
            last = client;
            try {
                double energy = client.ask(cell, x, gradient, clients.timeout);
                clients.release(client);
                return energy;
            } catch (IOException lost) {
                clients.drop(client);
                Cleanup.requireRunning();
                if (client.busy() && ++losses == LOSSES_AT_A_POINT) {
                    throw Faults.of(
                            losses + " i-PI clients closed their connections at the same point. " + IpiClient.SEE_LOG);
                }
                clients.listener.accept("An i-PI client closed its connection.");
            } catch (RuntimeException fault) {
                clients.drop(client);
                throw fault;
            }
        }
    }
}
