package dev.saddler.internal.search;

import dev.saddler.Status;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.spectrum.Inertia;
import java.util.Optional;

/** How a search ends at a point, with what its index check found, if one ran to its end. */
record Verdict(Status status, Optional<String> message, EvaluatedPoint point, Optional<Inertia> inertia) {}
