package dev.saddler.runs.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class JsonLinesTest {
    private static final List<String> LETTERS =
            List.of("a", " ", "\"", "\\", "\n", "\0", "\u007f", "<", "é", "\u2028", "😀");

    private static String text(Random random) {
        return random.ints(random.nextInt(4), 0, LETTERS.size())
                .mapToObj(LETTERS::get)
                .collect(Collectors.joining());
    }

    private static JsonElement tree(Random random, int depth) {
        var array = new JsonArray();
        var object = new JsonObject();
        for (int i = depth == 0 ? 0 : random.nextInt(4); i > 0; i--) {
            array.add(tree(random, depth - 1));
            object.add(text(random), tree(random, depth - 1));
        }
        return switch (random.nextInt(9)) {
            case 0 -> new JsonPrimitive(text(random));
            case 1 -> new JsonPrimitive(random.nextBoolean());
            case 2 -> new JsonPrimitive(random.nextLong());
            case 3 -> Json.of(Double.longBitsToDouble(random.nextLong()));
            case 4 -> Json.of(Json.floats(random.nextGaussian(), Double.NaN));
            case 5 -> Json.of(new double[] {0.0, -0.0, random.nextInt(50) / 10.0});
            case 6 -> array;
            default -> object;
        };
    }

    @Test
    void writesWhatGsonReadsBackAndWritesAlike() {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            JsonElement json = tree(random, 3);
            // The digits may be fewer than those of JDK 17, but must give the same number.
            assertThat(JsonParser.parseString(new String(JsonLines.line(json), StandardCharsets.UTF_8)))
                    .isEqualTo(JsonParser.parseString(json.toString()));
            assertThat(JsonLines.line(JsonParser.parseString(json.toString())))
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo(json + "\n");
        }
    }
}
