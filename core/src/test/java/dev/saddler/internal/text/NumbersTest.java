package dev.saddler.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Test
    void decimalsOfAnyLengthGiveTheBitsThatJavaGives() {
        var random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++) {
            var text = new StringBuilder();
            random.ints(1 + random.nextInt(20), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), random.nextInt(5) == 0 ? "" : ".");
            text.insert(0, random.nextBoolean() ? "-" : "");
            assertThat(Double.doubleToRawLongBits(Numbers.parse(text.toString())))
                    .as("%s", text)
                    .isEqualTo(Double.doubleToRawLongBits(Double.parseDouble(text.toString())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "-.", "1.2.3", "--1", "1-", "1f", "NaN", "1e999"})
    void refusesWhatIsNoFiniteNumber(String text) {
        assertThat(Numbers.tryParse(text)).isEmpty();
    }
}
