package dev.saddler.atoms.internal.external;

import dev.saddler.Energy;

/** Another program as one search sees it. An answer that is not finite means that it failed at that point. */
public interface ExternalEnergy extends Energy {
    /** The end of what the program wrote about its last answer. */
    default String output() {
        return "";
    }
}
