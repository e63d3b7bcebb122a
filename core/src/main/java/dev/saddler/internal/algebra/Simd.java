package dev.saddler.internal.algebra;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Finds the Vector API form of a class of kernels, in {@code saddler-simd}. Each form does the same operations in the
 * same order as the scalar one, so no result depends on which runs.
 *
 * <p>Vector code is very slow until it is compiled, so only large problems ask for it.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";

    private Simd() {}

    /** The vector form of {@code type} if this JVM and processor can run it, and otherwise {@code scalar}. */
    public static <T> T choose(Class<T> type, T scalar) {
        try {
            return moduleIsThere()
                    ? ServiceLoader.load(type, type.getClassLoader())
                            .findFirst()
                            .orElse(scalar)
                    : scalar;
        } catch (ServiceConfigurationError | LinkageError unsuited) {
            return scalar;
        }
    }

    /**
     * Naming the module on Java's command line prints a warning and slows every start. The command-line tool lets it be
     * loaded late instead; other programs use {@code --add-modules}.
     */
    private static boolean moduleIsThere() {
        if ("false".equals(System.getProperty("saddler.simd"))) {
            return false;
        }
        try {
            return ModuleLayer.boot().findModule(MODULE).isPresent()
                    || Class.forName("jdk.internal.module.Modules")
                                    .getMethod("loadModule", String.class)
                                    .invoke(null, MODULE)
                            != null;
        } catch (ReflectiveOperationException | RuntimeException notAllowed) {
            return false;
        }
    }
}
