package dev.saddler.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Turns the bytes of a text file into clean text, whichever program saved them. */
public final class Text {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = '\u001A';
    private static final char MINUS_SIGN = '\u2212';
    /** Enough bytes to tell UTF-16 without a byte-order mark by its zero bytes. */
    private static final int SNIFFED_BYTES = 256;

    private Text() {}

    /**
     * Decodes UTF-8, UTF-16 or UTF-32, and otherwise Windows-1252. In the result lines end in LF, there is no
     * byte-order mark, and minus signs and spaces are those of ASCII.
     */
    public static String decode(byte[] bytes) {
        Charset charset = unicodeForm(bytes);
        try {
            return clean(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException notUnicode) {
            // Code pages agree on ASCII, which holds all the syntax, so a wrong guess can only misspell a name.
            return clean(new String(bytes, Charset.forName("windows-1252")));
        }
    }

    /** Does to text what {@link #decode} does after decoding. */
    public static String clean(String text) {
        if (surelyClean(text)) {
            return text;
        }
        char[] letters = text.replace("\r\r\n", "\n").replace("\r\n", "\n").toCharArray();
        int kept = 0;
        for (char letter : letters) {
            switch (letter) {
                case BYTE_ORDER_MARK, DOS_END_OF_FILE, '\u200B' -> {}
                case '\r' -> letters[kept++] = '\n';
                case MINUS_SIGN -> letters[kept++] = '-';
                case '\u00A0', '\u2007', '\u2009', '\u202F', '\u3000' -> letters[kept++] = ' ';
                default -> letters[kept++] = letter;
            }
        }
        return new String(letters, 0, kept);
    }

    /** Most files are. One pass over them tells, in which anything beyond Latin-1 shows as a question mark. */
    private static boolean surelyClean(String text) {
        for (byte letter : text.getBytes(StandardCharsets.ISO_8859_1)) {
            if (letter < 0 || letter == '?' || letter == '\r' || letter == DOS_END_OF_FILE) {
                return false;
            }
        }
        return true;
    }

    /** The pieces of a line between spaces and tabs. */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || line.charAt(i) <= ' ') {
                if (i > start) {
                    words.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }

    /** A user's text in quotes for a message: short, and without control characters. */
    public static String quote(String text) {
        int longest = 60;
        String shown = text.length() > longest ? text.substring(0, longest) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    /** The text with a space for each control character, so that it stays on one line and cannot steer a terminal. */
    public static String printable(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (Character.isISOControl(letters[i])) {
                letters[i] = ' ';
            }
        }
        return new String(letters);
    }

    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] > length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || Byte.toUnsignedInt(bytes[i]) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
