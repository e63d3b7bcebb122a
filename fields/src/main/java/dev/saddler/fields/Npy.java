package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** NumPy's {@code .npy} files. */
public final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    /** The data begin at a multiple of this. */
    private static final int ALIGNMENT = 64;
    /** NumPy itself refuses longer headers. */
    private static final int LONGEST_HEADER = 10_000;

    private static final Pattern TYPE = Pattern.compile("([<>=|]?)(f[48]|[iu][1248]|b1)");
    private static final String REMEDY = "; save the array with numpy.save";

    private Npy() {}
    /** Whether these bytes begin as such a file does. */
    public static boolean recognises(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }
    /**
     * A file of version 1.0, with little-endian doubles in C order.
     *
     * @throws InvalidInputException if the values do not fill the shape
     */
    public static byte[] format(double[] values, int... shape) {
        Shapes.requireFilled(values, shape);
        String lengths = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + lengths + (shape.length == 1 ? "," : "")
                + "), }";
        int preamble = MAGIC.length + 2 + Short.BYTES;
        header += " ".repeat(Math.floorMod(-(preamble + header.length() + 1), ALIGNMENT)) + "\n";
        ByteBuffer file = ByteBuffer.allocate(preamble + header.length() + Double.BYTES * values.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put(MAGIC).put((byte) 1).put((byte) 0).putShort((short) header.length());
        file.put(header.getBytes(StandardCharsets.US_ASCII)).asDoubleBuffer().put(values);
        return file.array();
    }
    /**
     * Reads a file of versions 1 to 3: floats of 32 or 64 bits, integers or booleans, in either order of axes and bytes.
     *
     * @throws InvalidInputException if it is no such file, is cut short, is empty or holds a value that is not finite
     */
    public static GridArray parse(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (!recognises(bytes) || bytes.length < MAGIC.length + 2 + Integer.BYTES) {
            throw new InvalidInputException("this is no .npy file" + REMEDY + ", not savez, savetxt or tofile");
        }
        String header = header(file);
        String description = member(header, "descr", "['\"]([^'\"]*)['\"]");
        Matcher type = TYPE.matcher(description);
        if (!type.matches()) {
            throw new InvalidInputException("the array's type is " + Text.quote(description)
                    + "; save real numbers, as array.astype(float) gives them");
        }
        boolean fortran = member(header, "fortran_order", "(True|False)").equals("True");
        int[] shape = Text.words(member(header, "shape", "\\(([0-9L, ]*)\\)").replaceAll("[L,]", " ")).stream()
                .mapToInt(Numbers::parseInt)
                .toArray();
        String kind = type.group(2);
        double count = Shapes.count(shape);
        if (!(count > 0)) {
            throw new InvalidInputException(
                    "the array of shape " + Shapes.describe(shape) + " is empty; give one with values");
        }
        if (count * (kind.charAt(1) - '0') != file.remaining()) {
            throw new InvalidInputException("an array of shape " + Shapes.describe(shape) + " and type " + description
                    + " does not match the file's " + file.remaining()
                    + " bytes of data; copy the file again, or save one array in it");
        }
        file.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[(int) count];
        for (int i = 0; i < values.length; i++) {
            int position = fortran ? Shapes.fromFortranOrder(shape, i) : i;
            values[position] = next(file, kind);
            if (!Double.isFinite(values[position])) {
                throw new InvalidInputException(
                        "the array holds " + values[position] + " at flat index " + position + "; give finite numbers");
            }
        }
        return new GridArray(shape, values);
    }

    private static String header(ByteBuffer file) {
        int version = file.position(MAGIC.length).getShort();
        if (version < 1 || version > 3) {
            throw new InvalidInputException("the .npy version is not 1.0, 2.0 or 3.0" + REMEDY);
        }
        int length = version == 1 ? Short.toUnsignedInt(file.getShort()) : file.getInt();
        if (length < 0 || length > Math.min(LONGEST_HEADER, file.remaining())) {
            throw new InvalidInputException("the .npy header is cut short or damaged" + REMEDY);
        }
        byte[] header = new byte[length];
        file.get(header);
        return new String(header, StandardCharsets.ISO_8859_1);
    }

    private static String member(String header, String name, String value) {
        Matcher found =
                Pattern.compile("['\"]" + name + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!found.find()) {
            throw new InvalidInputException(
                    "the .npy header has no plain '" + name + "'" + REMEDY + ", as real numbers without named fields");
        }
        return found.group(1);
    }

    private static double next(ByteBuffer file, String kind) {
        return switch (kind) {
            case "f8" -> file.getDouble();
            case "f4" -> file.getFloat();
            case "i8" -> (double) file.getLong();
            case "u8" -> {
                long bits = file.getLong();
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case "i4" -> file.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(file.getInt());
            case "i2" -> file.getShort();
            case "u2" -> Short.toUnsignedInt(file.getShort());
            case "i1" -> file.get();
            default -> Byte.toUnsignedInt(file.get());
        };
    }
}
