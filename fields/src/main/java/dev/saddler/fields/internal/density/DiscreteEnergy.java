package dev.saddler.fields.internal.density;

import dev.saddler.Energy;
import dev.saddler.Hessian;

/** An energy on a mesh with its exact Hessian. It overwrites the gradient, which need not arrive as zeros. */
public interface DiscreteEnergy extends Energy, Hessian {}
