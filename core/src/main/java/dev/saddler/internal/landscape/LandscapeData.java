package dev.saddler.internal.landscape;

import dev.saddler.Result;
import dev.saddler.Status;
import java.util.List;

/**
 * The contents of a landscape.
 *
 * @param down for each point, the positions of those reached downhill from it
 * @param ending how the exploration ended, in words
 */
public record LandscapeData(List<Result> points, List<List<Integer>> down, Status status, String ending) {}
