package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyTest {
    @TempDir
    Path folder;

    private void python(String script) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Needs.python("numpy"),
                        "-c",
                        "import base64, numpy as np, xml.etree.ElementTree as xml\n" + script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private static double[] quarters(int count) {
        return IntStream.range(0, count).mapToDouble(i -> i / 4.0 - 1).toArray();
    }

    @Test
    void numpyReadsWhatIsWritten() throws Exception {
        Files.write(folder.resolve("box.npy"), Npy.format(quarters(24), 2, 3, 4));
        Files.write(folder.resolve("line.npy"), Npy.format(quarters(5), 5));
        Files.write(
                folder.resolve("box.vti"),
                Vti.format(Grid.of(Boundary.NEUMANN, 2, 3, 4).withSize(2, 6, 1), Map.of("phi", quarters(24))));
        python("""

box = np.arange(24).reshape(2, 3, 4) / 4 - 1
assert np.array_equal(np.load('box.npy'), box)
assert np.array_equal(np.load('line.npy', mmap_mode='r'), np.arange(5) / 4 - 1)
image = xml.parse('box.vti').find('ImageData')
assert image.attrib == dict(WholeExtent='0 1 0 2 0 3', Origin='0.5 1.0 0.125', Spacing='1.0 2.0 0.25')
data = base64.b64decode(image.find('.//DataArray').text)
assert data == (24 * 8).to_bytes(8, 'little') + box.astype('<f8').tobytes(order='F')
""");
    }

    @Test
    void whatNumpyWritesIsRead() throws Exception {
        python("""
box = np.arange(24).reshape(2, 3, 4)
kinds = [e + t for e in '<>' for t in 'f4 f8 i1 i2 i4 i8 u1 u2 u4 u8'.split()]
cases = [(k, o, v) for k in kinds for o in 'CF' for v in (1, 2, 3)]
[np.lib.format.write_array(open(f'{i}.npy', 'wb', 0), box.astype(k, order=o), (v, 0)) for i, (k, o, v) in enumerate(cases)]
np.save('complex', box + 1j); np.save('nan', box * np.nan); np.save('empty', box[:0]); np.savez('archive', box)
np.save('object', box.astype(object)); np.save('fields', np.zeros(2, [('a', 'f8')]))
""");
        for (int i = 0; i < 120; i++) {
            GridArray array = Npy.parse(Files.readAllBytes(folder.resolve(i + ".npy")));
            assertThat(array.shape()).containsExactly(2, 3, 4);
            assertThat(array.values())
                    .as("case %d", i)
                    .isEqualTo(IntStream.range(0, 24).asDoubleStream().toArray());
        }
        Map.of(
                        "complex.npy",
                        "real numbers",
                        "nan.npy",
                        "finite",
                        "empty.npy",
                        "empty",
                        "archive.npz",
                        "savez",
                        "object.npy",
                        "real numbers",
                        "fields.npy",
                        "named fields")
                .forEach((file, remedy) -> assertThatThrownBy(() -> Npy.parse(Files.readAllBytes(folder.resolve(file))))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(remedy));
    }

    @Test
    void aDamagedFileIsReadOrRefusedInWords() {
        byte[] good = Npy.format(quarters(6), 2, 3);
        var random = new SplittableRandom(5);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] bytes = Arrays.copyOf(good, trial % 3 == 0 ? 1 + random.nextInt(good.length + 20) : good.length);
            bytes[random.nextInt(bytes.length)] =
                    (byte) (trial % 2 == 0 ? random.nextInt(256) : '0' + random.nextInt(10));
            try {
                assertThat(Vectors.finite(Npy.parse(bytes).values())).isTrue();
            } catch (InvalidInputException fault) {
                assertThat(fault).hasMessageContaining(";");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4999);
    }
}
