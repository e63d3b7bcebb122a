package dev.saddler.runs.internal.task;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.stream.IntStream;

/** Every {@code count}-th task, from the {@code number}-th. Both are counted from 1. */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public static Shard parse(String text) {
        String[] parts = text.split("/", -1);
        var shard =
                parts.length == 2 ? new Shard(Numbers.parseInt(parts[0]), Numbers.parseInt(parts[1])) : new Shard(0, 0);
        if (shard.number < 1 || shard.number > shard.count) {
            throw new InvalidInputException(Text.quote(text) + " is no shard; write i/n with i from 1 to n, as in 2/8");
        }
        return shard;
    }

    /** This shard's tasks among {@code total}, from 0 and ascending. */
    public IntStream tasks(int total) {
        return IntStream.range(0, size(total)).map(i -> number - 1 + i * count);
    }

    public int size(int total) {
        return (int) (((long) total + count - number) / count);
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
