/** What all outside programs share: the journal, the rule for failed calls, messages and clean-up. */
@NullMarked
package dev.saddler.atoms.internal.external;

import org.jspecify.annotations.NullMarked;
