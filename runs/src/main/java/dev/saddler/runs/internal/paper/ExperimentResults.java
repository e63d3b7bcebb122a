package dev.saddler.runs.internal.paper;

import java.util.List;

/** What an experiment gives. */
public record ExperimentResults(List<ComparisonTable> tables, List<Figure> figures) {}
