package dev.saddler.atoms.internal.geometry;

/**
 * How far atoms feel each other: up to a gap beyond their contact distance.
 *
 * @param imageGap the gap within which a fragment is joined to its own periodic image
 * @param fragmentGap the gap within which two fragments are one; at least {@code imageGap}
 * @param exact whether this is the potential's cutoff, which counts from the atoms' centres, and not an estimate
 */
public record InteractionRange(Spacing spacing, double imageGap, double fragmentGap, boolean exact) {
    /**
     * In Å. The widest gaps that hold a crystal together are about 2.5 Å, in solid hydrogen, and 1.9 Å in graphite. A
     * box with more room than this is meant as vacuum.
     */
    private static final double IMAGE_GAP = 3;

    /** In typical bond lengths, for metals and for other units than Å. It lies beyond the fourth shell of fcc. */
    private static final double PACKED_GAP = 1.2;

    /** Two fragments may be meant to react, so they need this much more room than images to count as separate. */
    private static final double FRAGMENT_FACTOR = 4.0 / 3;

    /** The range of a potential that vanishes beyond a distance, which may be infinite. */
    public static InteractionRange ofCutoff(Spacing spacing, double cutoff) {
        return new InteractionRange(spacing, cutoff, cutoff, true);
    }

    /** The range of an energy of which nothing is known. */
    public static InteractionRange estimated(Spacing spacing) {
        double gap = Math.max(PACKED_GAP * spacing.typical(), spacing.chemical() ? IMAGE_GAP : 0);
        return new InteractionRange(spacing, gap, FRAGMENT_FACTOR * gap, false);
    }

    /** The gap between two atoms at a distance. */
    double gap(int i, int j, double distance) {
        return exact ? distance : distance - spacing.contact(i, j);
    }

    /** The greatest distance at which two atoms can have a gap. */
    double distance(double gap) {
        return exact ? gap : gap + spacing.longestContact();
    }
}
