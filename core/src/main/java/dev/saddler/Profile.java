package dev.saddler;

import java.util.List;

/** The energy along a {@link Chain}, sampled at the steps of its descents. */
public final class Profile {
    private final double[] distances;
    private final double[] energies;
    private final int[] marks;
    private final List<double[]> points;

    Profile(double[] distances, double[] energies, int[] marks, List<double[]> points) {
        this.distances = distances;
        this.energies = energies;
        this.marks = marks;
        this.points = points;
    }

    /** The length of the path up to each sample, in the metric of the {@link Dynamics}: mass-weighted for atoms. */
    public double[] distances() {
        return distances.clone();
    }

    public double[] energies() {
        return energies.clone();
    }

    /** For each of the chain's points, which sample it is. */
    public int[] marks() {
        return marks.clone();
    }

    /** The samples' coordinates. Empty above 10,000 coordinates, where they would fill the memory. */
    public List<double[]> points() {
        return points.stream().map(double[]::clone).toList();
    }
}
