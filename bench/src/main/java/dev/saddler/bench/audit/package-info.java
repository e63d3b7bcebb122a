/** Many seeded searches, each judged by a dense Hessian that owes nothing to the index check. */
@NullMarked
package dev.saddler.bench.audit;

import org.jspecify.annotations.NullMarked;
