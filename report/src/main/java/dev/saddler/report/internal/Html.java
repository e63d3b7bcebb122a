package dev.saddler.report.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Puts the data, the style and the scripts into the page's template. */
final class Html {
    private Html() {}

    /** The parts that all pages share. The JVM loads them once, on the first thread that uses them. */
    private static final class Fixed {
        static final String FRAME = Assets.text("page.html");
        static final byte[] STYLE = bytes(Assets.text("page.css"));
        static final byte[] D3 = Assets.d3();
        static final byte[] PROGRAM = bytes(Assets.program("main.js"));
    }

    /** The page's template. The first call loads all the fixed parts. */
    static String frame() {
        return Fixed.FRAME;
    }

    /** The pieces of the page, for a run's description in JSON, its lines in JSON Lines, and its summary. */
    static byte[][] page(byte[] run, byte[] lines, byte[] summary) {
        String frame = frame();
        List<byte[]> pieces = new ArrayList<>();
        int done = 0;
        for (int slot = frame.indexOf("<!--#"); slot >= 0; slot = frame.indexOf("<!--#", done)) {
            pieces.add(bytes(frame.substring(done, slot)));
            int end = frame.indexOf("-->", slot);
            done = end + "-->".length();
            switch (frame.substring(slot + "<!--#".length(), end)) {
                case "style" -> element(pieces, "style", "", Fixed.STYLE);
                case "run" -> element(pieces, "script", " type=\"application/json\" id=\"run\"", escapeTags(run));
                case "lines" ->
                    element(pieces, "script", " type=\"application/jsonl\" id=\"lines\"", escapeTags(lines));
                case "summary" ->
                    element(pieces, "script", " type=\"application/json\" id=\"summary\"", escapeTags(summary));
                case "d3" -> element(pieces, "script", "", Fixed.D3);
                default -> element(pieces, "script", " type=\"module\"", Fixed.PROGRAM);
            }
        }
        pieces.add(bytes(frame.substring(done)));
        return pieces.toArray(new byte[0][]);
    }

    private static void element(List<byte[]> pieces, String tag, String attributes, byte[] content) {
        pieces.add(bytes(String.join("", "<", tag, attributes, ">")));
        pieces.add(content);
        pieces.add(bytes(String.join("", "</", tag, ">")));
    }

    /** The same JSON without a {@code <}, so that nothing in it can end its element or begin a comment. */
    private static byte[] escapeTags(byte[] json) {
        String text = new String(json, StandardCharsets.ISO_8859_1);
        return text.indexOf('<') < 0 ? json : text.replace("<", "\\u003c").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
