package dev.saddler.atoms.external;

import dev.saddler.Energy;

/** Another program as one search sees it. An answer that is not finite means that it failed at that point. */
interface Source extends Energy {
    /** The end of what the program wrote about its last answer. */
    String output();
}
