package dev.saddler.atoms.internal.geometry;

import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a structure into the {@link Fragment}s that do not feel each other, at any positions of its atoms.
 *
 * <p>An estimated range has no sharp end. So the start's division is kept as long as a range that is a fifth shorter or
 * longer gives it, and a search near the limit does not alternate between two divisions. Several threads may call
 * {@link #at} at once.
 */
public final class Fragments {
    /** The share by which the gaps are varied, to keep the start's division and to tell how long a division holds. */
    private static final double BAND = 0.2;

    /** Each fragment adds up to six dense vectors to every step. More than this many count as one. */
    private static final int MOST_FRAGMENTS = 64;

    /** In longest contact distances: the range of the first neighbours, which alone connect most structures. */
    private static final double FIRST_SHELL = 1.3;

    private final Lattice lattice;
    private final InteractionRange range;
    private final double[] start;
    private final List<Fragment> whole;
    private final List<int[]> joined = new CopyOnWriteArrayList<>();
    private volatile boolean inseparable;
    private volatile @Nullable Division first;
    private volatile @Nullable Division last;

    /** The fragments at some positions. They stay the same while no atom moves further than {@code slack}. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Division(double[] x, double slack, List<Fragment> fragments) {
        boolean holdsAt(double[] other) {
            return Double.isInfinite(slack)
                    || !Vectors.finite(other)
                    || Vectors3.maxNorm(Vectors.sum(other, -1, x)) <= slack;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Link(int i, int j, double[] vector, double gap) {}

    public Fragments(Structure structure, Lattice lattice, InteractionRange range) {
        this.lattice = lattice;
        this.range = range;
        start = structure.positions();
        whole = List.of(Fragment.whole(structure.size(), lattice));
        // The field of an ion reaches across any gap.
        inseparable = !range.exact() && structure.charge().orElse(0) != 0;
    }

    /** Keeps some atoms in one fragment at any distance, as a held bond does. */
    public void join(int... atoms) {
        for (int k = 1; k < atoms.length; k++) {
            joined.add(new int[] {atoms[k - 1], atoms[k]});
        }
        first = null;
        last = null;
    }

    /** Keeps all atoms in one fragment. It may still be free of its own images. */
    public void joinAll() {
        inseparable = true;
        first = null;
        last = null;
    }

    /** Whether two divisions have the same atoms and lattices. */
    public static boolean same(List<Fragment> a, List<Fragment> b) {
        return a.size() == b.size()
                && IntStream.range(0, a.size()).allMatch(k -> a.get(k).sameAs(b.get(k)));
    }

    /** The potential's cutoff; infinite if it has none, or if that is unknown. */
    public double cutoff() {
        return range.exact() ? range.imageGap() : Double.POSITIVE_INFINITY;
    }

    /** The fragments of the structure as it was given. */
    public List<Fragment> atStart() {
        return firstDivision().fragments;
    }

    /** The fragments at 3N positions, in the order of their lowest atoms. */
    public List<Fragment> at(double[] x) {
        Division known = last;
        if (known == null || !known.holdsAt(x)) {
            // Alignments alternate between a point near the start and another one.
            if (firstDivision().holdsAt(x)) {
                return atStart();
            }
            known = divide(x.clone(), atStart());
            last = known;
        }
        return known.fragments;
    }

    private Division firstDivision() {
        Division known = first;
        if (known == null) {
            known = divide(start, List.of());
            first = known;
        }
        return known;
    }

    private Division divide(double[] x, List<Fragment> preferred) {
        if (Double.isInfinite(range.imageGap())) {
            return new Division(x, Double.POSITIVE_INFINITY, whole);
        }
        Optional<Division> connected = byFirstNeighbours(x);
        if (connected.isPresent()) {
            return connected.get();
        }
        var neighbours = new NeighbourList(lattice, x, range.distance((1 + BAND) * range.fragmentGap()));
        List<Fragment> shorter = fragments(x, neighbours, 1 - BAND);
        List<Fragment> longer = fragments(x, neighbours, 1 + BAND);
        if (same(shorter, longer)) {
            return new Division(x, BAND * range.imageGap() / 2, shorter);
        }
        if (!range.exact() && (same(preferred, shorter) || same(preferred, longer))) {
            return new Division(x, 0, same(preferred, shorter) ? shorter : longer);
        }
        return new Division(x, 0, fragments(x, neighbours, 1));
    }

    /** The one fragment of a crystal, or of a slab or a cluster far from its images. A list of all pairs in range takes several times as long. */
    private Optional<Division> byFirstNeighbours(double[] x) {
        double shell = Math.min(
                FIRST_SHELL * range.spacing().longestContact() - range.distance(0), (1 - BAND) * range.imageGap());
        PeriodicGraph near = graph(x, new NeighbourList(lattice, x, range.distance(shell)), shell, shell);
        double margin = range.imageGap() - shell;
        if (near.complete()) {
            return Optional.of(new Division(x, margin / 2, whole));
        }
        if (near.components() > 1) {
            return Optional.empty();
        }
        List<Fragment> one = near.fragments();
        double beyond = one.get(0).vacuum(x, lattice) - range.distance((1 + BAND) * range.imageGap());
        return Optional.of(new Division(x, Math.min(margin, beyond) / 2, one)).filter(division -> beyond > 0);
    }

    private List<Fragment> fragments(double[] x, NeighbourList neighbours, double factor) {
        PeriodicGraph graph = graph(x, neighbours, factor * range.imageGap(), factor * range.fragmentGap());
        joined.forEach(pair -> graph.join(pair[0], pair[1]));
        for (int atom = 1; inseparable && graph.components() > 1; atom++) {
            graph.join(0, atom);
        }
        return graph.complete() || graph.components() > MOST_FRAGMENTS ? whole : graph.fragments();
    }

    /** Links all pairs within the image gap. Then pairs within the fragment gap join components, the closest first. */
    private PeriodicGraph graph(double[] x, NeighbourList neighbours, double imageGap, double fragmentGap) {
        var graph = new PeriodicGraph(lattice, x);
        var batch = new PairBatch();
        List<Link> wider = new ArrayList<>();
        double[] vector = new double[3];
        for (int i = 0; i < neighbours.atoms && !graph.complete(); i++) {
            batch.gather(neighbours, i, range.distance(fragmentGap));
            for (int n = 0; n < batch.count; n++) {
                int j = batch.atom(n);
                double gap = range.gap(i, j, Math.sqrt(batch.squares[n]));
                batch.vector(i, n, vector, 0);
                if (gap <= imageGap) {
                    graph.link(i, j, vector);
                } else if (gap <= fragmentGap && !graph.connected(i, j)) {
                    wider.add(new Link(i, j, vector.clone(), gap));
                }
            }
        }
        wider.sort(Comparator.comparingDouble(Link::gap));
        for (Link link : wider) {
            if (!graph.connected(link.i, link.j)) {
                graph.link(link.i, link.j, link.vector);
            }
        }
        return graph;
    }
}
