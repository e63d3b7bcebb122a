package dev.saddler.atoms;

import dev.saddler.Metric;
import dev.saddler.Prior;

/**
 * The guess of the Hessian for clusters and metals: a spring k (uuᵀ + 0.02 I) between each two atoms, with k =
 * exp(−8 (r/r₀ − 1)) and r₀ the distance at which they touch.
 */
final class SpringPrior implements Prior {
    private final FreeCoordinates free;
    private final Spacing spacing;
    private final Neighbours neighbours;
    private final Shell shell = new Shell();
    private final double range;

    SpringPrior(Structure structure, FreeCoordinates free, Lattice lattice, Spacing spacing) {
        this.free = free;
        this.spacing = spacing;
        range = 1.9 * spacing.longestContact();
        neighbours = new Neighbours(lattice, structure.positions(), range);
    }

    @Override
    public Metric at(double[] point) {
        neighbours.moveTo(free.positions(point));
        var stiffness = new Stiffness(free, 0.01);
        double decay = 8;
        double across = 0.02;
        for (int i = 0; i < neighbours.atoms; i++) {
            shell.gather(neighbours, i, range);
            for (int n = 0; n < shell.count; n++) {
                double k = Math.exp(-decay * (Math.sqrt(shell.squares[n]) / spacing.contact(i, shell.atom[n]) - 1));
                stiffness.addSpring(i, shell, n, k, across * k);
            }
        }
        return stiffness.factor();
    }
}
