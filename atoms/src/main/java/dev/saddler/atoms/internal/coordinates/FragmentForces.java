package dev.saddler.atoms.internal.coordinates;

import dev.saddler.atoms.internal.geometry.Fragment;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.List;

/**
 * Tests an estimated division into fragments against the first forces that are computed with it. Distance alone cannot
 * tell two ions from two neutral molecules. If a fragment is pushed as a whole, all atoms count as one from then on.
 */
public final class FragmentForces {
    /**
     * In eV/Å: the limit on |ΣF|/√n over the n atoms of a fragment. Noise of σ in each component gives about √3 σ at any
     * n, so this lies above the noise of an ordinary SCF.
     */
    private static final double NEGLIGIBLE = 0.01;

    private final Fragments fragments;
    private final FreeCoordinates free;
    private List<Fragment> tested = List.of();

    public FragmentForces(Fragments fragments, FreeCoordinates free) {
        this.fragments = fragments;
        this.free = free;
    }

    /** Takes note of the gradient at some positions, both of length 3N. */
    public void observe(double[] x, double[] gradient) {
        List<Fragment> now = fragments.at(x);
        if (now.size() > 1 && !Fragments.same(now, tested)) {
            tested = now;
            // A net force on all atoms is a flaw of the program, and one that omits frozen atoms' forces feigns it.
            double[] balanced = Vectors3.centred(gradient);
            if (now.stream().anyMatch(fragment -> pushed(fragment, gradient) && pushed(fragment, balanced))) {
                fragments.joinAll();
            }
        }
    }

    private boolean pushed(Fragment fragment, double[] gradient) {
        double[] net = new double[3];
        boolean[] anchored = new boolean[3];
        for (int i = 0; i < 3 * fragment.atoms().length; i++) {
            anchored[i % 3] |= !free.isFree(fragment.coordinate(i));
            net[i % 3] = anchored[i % 3] ? 0 : net[i % 3] + gradient[fragment.coordinate(i)];
        }
        return Vectors3.maxNorm(net) > NEGLIGIBLE * Math.sqrt(fragment.atoms().length);
    }
}
