package dev.saddler.internal.continuation;

import dev.saddler.Result;
import dev.saddler.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@link dev.saddler.Branch} wraps. */
public record BranchData(List<Result> points, Status status, OptionalDouble fold, Optional<String> message) {}
