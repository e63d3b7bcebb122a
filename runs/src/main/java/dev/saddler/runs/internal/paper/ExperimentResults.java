package dev.saddler.runs.internal.paper;

import java.util.List;

/** The tables and figures of one experiment. */
public record ExperimentResults(List<ComparisonTable> tables, List<Figure> figures) {}
