package dev.saddler.internal.evaluation;

import java.util.function.Supplier;

/** Tells an energy, which sees only points, whether its caller on this thread is the index check. For progress reports. */
public final class CheckPhase {
    private static final ThreadLocal<Boolean> ACTIVE = ThreadLocal.withInitial(() -> false);

    private CheckPhase() {}

    public static <T> T during(Supplier<T> check) {
        boolean outer = ACTIVE.get();
        ACTIVE.set(true);
        try {
            return check.get();
        } finally {
            ACTIVE.set(outer);
        }
    }

    public static boolean active() {
        return ACTIVE.get();
    }
}
