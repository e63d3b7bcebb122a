package dev.saddler.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** The page's source files. Their bytes are held as ISO 8859-1 text, which passes UTF-8 through without decoding it. */
final class Assets {
    private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final String FOLDER = "dev/saddler/report/";
    private static final String IMPORT = " from \"./";
    private static final String IMPORT_END = "\";\n";

    private Assets() {}

    static byte[] d3() {
        return read(D3);
    }

    static String text(String name) {
        return new String(read(FOLDER.concat(name)), StandardCharsets.ISO_8859_1);
    }

    /**
     * A module after all that it imports, as one module, since a page on its own cannot import files. Imports stand at
     * the top of a file and rename nothing, and no two files declare the same name at their top level.
     */
    static String program(String name) {
        var program = new StringBuilder();
        append(name, new HashSet<>(), program);
        return program.toString();
    }

    private static void append(String name, Set<String> seen, StringBuilder program) {
        if (!seen.add(name)) {
            return;
        }
        String source = text(name);
        int body = 0;
        while (source.startsWith("import ", body)) {
            int from = source.indexOf(IMPORT, body) + IMPORT.length();
            int end = source.indexOf(IMPORT_END, from);
            append(source.substring(from, end), seen, program);
            body = end + IMPORT_END.length();
        }
        program.append(source.substring(body));
    }

    private static byte[] read(String path) {
        try (InputStream in = Assets.class.getModule().getResourceAsStream(path)) {
            return Objects.requireNonNull(in, path).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
