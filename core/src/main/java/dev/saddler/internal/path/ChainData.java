package dev.saddler.internal.path;

import dev.saddler.Profile;
import dev.saddler.Result;
import dev.saddler.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The contents of a chain of stationary points.
 *
 * @param gap the position of the last point before a gap, if the chain has one
 * @param gapMessage why it has that gap
 */
public record ChainData(
        List<Result> points, Profile profile, Status status, OptionalInt gap, Optional<String> gapMessage) {}
