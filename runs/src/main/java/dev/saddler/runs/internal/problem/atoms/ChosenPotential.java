package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.atoms.Potential;

/**
 * The potential that the settings name.
 *
 * @param name what messages call it
 * @param external whether another program computes it
 * @param electronic whether it uses the charge and the multiplicity
 */
record ChosenPotential(String name, Potential potential, boolean external, boolean electronic) {}
