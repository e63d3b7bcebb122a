package dev.saddler.internal.escape;

import dev.saddler.Result;
import java.util.List;

/**
 * A saddle that leads out of the minimum, with the end of its other descent.
 *
 * @param copies the distinct images of the saddle that lead out of the minimum, itself among them
 * @param toCopy whether the product is a symmetric copy of the minimum
 * @param sightings the climbs that reached it or one of its images, those under local symmetries included
 */
public record Escape(Result saddle, Result product, List<double[]> copies, boolean toCopy, int sightings) {}
