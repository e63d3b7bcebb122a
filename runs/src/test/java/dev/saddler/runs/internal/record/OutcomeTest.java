package dev.saddler.runs.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.saddler.Status;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class OutcomeTest {
    private static final String LINE = """
            {"number":3,"exit":1,"source":2,"budget":"5 - -","records":[{"name":"a","status":"budget","energy":1.50,\
            "gradient_norm":null,"index":null,"evaluations":{"search":7,"verify":2,"hessian_products":4},\
            "unknown":[1],"start_index":null,"point":[1e0,null,3]}],"modes":[null],"files":["points/3.npy","../x.npy"]}
            """;

    private static Outcome parse(String line) {
        return Outcome.parse(line.getBytes(StandardCharsets.UTF_8));
    }

    private static String write(Object value) {
        return new String(JsonLines.line(value), StandardCharsets.UTF_8);
    }

    @Test
    void aLineKeepsItsOrderItsDigitsAndUnknownMembers() {
        assertThat(write(parse(LINE))).isEqualTo(LINE);
    }

    @Test
    void membersAreTypedAndNullIsNotAbsent() {
        Outcome outcome = parse(LINE);
        PointRecord record = outcome.records().get(0);
        assertThat(outcome.task()).isEqualTo(2);
        assertThat(outcome.fileNames()).containsExactly("points/3.npy");
        assertThat(outcome.holdsFor("5 - -")).isTrue();
        assertThat(outcome.holdsFor("6 - -")).isFalse();
        assertThat(record.get(Member.ENERGY)).isEqualTo(1.5);
        assertThat(record.get(Member.GRADIENT_NORM)).isNaN();
        assertThat(record.get(Member.EVALUATIONS).total()).isEqualTo(13);
        assertThat(record.find(Member.START_INDEX)).contains(OptionalInt.empty());
        assertThat(record.find(Member.MESSAGE)).isEmpty();
        assertThat(record.pointUpTo(2)).isEmpty();
        assertThat(record.pointUpTo(3).orElseThrow()).containsExactly(1, Double.NaN, 3);
    }

    @Test
    void aNewMemberComesLastAndAChangedOneKeepsItsPosition() {
        PointRecord record = PointRecord.failure("a", Status.DIVERGED, "why", 3);
        assertThat(write(record.with(Member.RATES, new double[] {0.5, Double.NaN})
                        .plusVerifyCalls(2)))
                .isEqualTo("""
                {"name":"a","status":"diverged","energy":null,"gradient_norm":null,"index":null,"zero_modes":null,\
                "eigenvalues":[],"eigenvalue_errors":[],"noise":null,"iterations":0,\
                "evaluations":{"search":3,"verify":2,"hessian_products":0},\
                "message":"why","rates":[0.5,null]}
                """);
        assertThat(record.find(Member.RATES)).isEmpty();
    }

    @Test
    void aRecordWithoutARequiredMemberIsDamaged() {
        assertThatRuntimeException().isThrownBy(() -> parse(LINE.replace("\"status\"", "\"statvs\"")));
    }
}
