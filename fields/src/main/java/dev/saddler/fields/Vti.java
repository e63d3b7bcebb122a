package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.Shapes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** VTK's XML image files, which ParaView and VisIt open. */
public final class Vti {
    private Vti() {}
    /**
     * A file with these arrays as point data, of which the first is the one shown.
     *
     * @throws InvalidInputException if there is none, one does not fill the grid, or a name is not a plain word
     */
    public static byte[] format(Grid grid, Map<String, double[]> arrays) {
        if (arrays.isEmpty() || !arrays.keySet().stream().allMatch(name -> name.matches("\\w+"))) {
            throw new InvalidInputException("a .vti file needs arrays with names of letters, digits and underscores");
        }
        String extent = triple(grid, axis -> "0 " + (grid.points(axis) - 1), "0 0");
        var file = new ByteArrayOutputStream();
        write(
                file,
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                        + "<ImageData WholeExtent=\"" + extent + "\" Origin=\""
                        + triple(grid, axis -> grid.coordinate(axis, 0), "0") + "\" Spacing=\""
                        + triple(grid, grid::spacing, "1") + "\">\n<Piece Extent=\"" + extent
                        + "\">\n<PointData Scalars=\""
                        + arrays.keySet().iterator().next() + "\">\n");
        arrays.forEach((name, values) -> {
            write(file, "<DataArray type=\"Float64\" Name=\"" + name + "\" format=\"binary\">");
            file.writeBytes(Base64.getEncoder().encode(block(grid.shape(), values)));
            write(file, "</DataArray>\n");
        });
        write(file, "</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n");
        return file.toByteArray();
    }
    /** The number of bytes, then the values with x varying fastest. */
    private static byte[] block(int[] shape, double[] values) {
        Shapes.requireFilled(values, shape);
        ByteBuffer block =
                ByteBuffer.allocate(Long.BYTES + Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        block.putLong((long) Double.BYTES * values.length);
        for (int i = 0; i < values.length; i++) {
            block.putDouble(values[Shapes.fromFortranOrder(shape, i)]);
        }
        return block.array();
    }

    private static String triple(Grid grid, IntFunction<Object> present, String absent) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> axis < grid.rank() ? present.apply(axis).toString() : absent)
                .collect(Collectors.joining(" "));
    }

    private static void write(ByteArrayOutputStream file, String text) {
        file.writeBytes(text.getBytes(StandardCharsets.US_ASCII));
    }
}
