package dev.saddler.runs.internal.paper;

import java.util.List;

/** What an experiment gives. */
public record Findings(List<Comparison> tables, List<Figure> figures) {}
