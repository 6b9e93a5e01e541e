package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tries cases from all over a sweep until one is accepted, and so finds a mistake that is common to all. */
public final class SweepProbe {
    /**
     * How long a search goes on before it asks whether to give up. Some thousands of cases can be refused in this time.
     */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A case, and what it was made into. */
    public record Accepted<T>(int index, T value) {}

    private SweepProbe() {}

    /**
     * The first case that can be read. The order of the search depends only on the sweep's size, so the answer does not
     * depend on the clock.
     */
    public static Accepted<ModelFile.Request> readable(Sweep sweep) {
        return search(sweep, request -> request, true, PATIENCE).orElseThrow();
    }

    /**
     * The first case that compiles. It is empty if patience runs out first and the refusals so far depend on the cases'
     * values.
     */
    public static <T> Optional<Accepted<T>> compiled(Sweep sweep, Function<ModelFile.Request, T> compile) {
        return search(sweep, compile, false, PATIENCE);
    }

    /**
     * Refuses the sweep once every case has been refused. When patience runs out, it also refuses if every case so far,
     * and the model without their values, got the same message, since the mistake is then in the model. Otherwise it
     * returns empty, unless it is to go on {@code toTheEnd}.
     */
    static <T> Optional<Accepted<T>> search(
            Sweep sweep, Function<ModelFile.Request, T> compile, boolean toTheEnd, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        String first = "";
        boolean alike = true;
        boolean patient = true;
        int untried = sweep.size();
        for (int index : order(sweep.size())) {
            try {
                return Optional.of(
                        new Accepted<>(index, compile.apply(sweep.fileOf(index).read())));
            } catch (InvalidInputException e) {
                first = index == 0 ? e.getMessage() : first;
                alike &= first.equals(e.getMessage());
            }
            untried--;
            // Giving up may itself compile the model once more, so a last case is tried whatever the time.
            if (patient && untried > 1 && System.nanoTime() - deadline >= 0) {
                patient = false;
                if (alike && isRefusedSo(sweep.file(), compile, first)) {
                    break;
                }
                if (!toTheEnd) {
                    return Optional.empty();
                }
            }
        }
        throw new InvalidInputException(
                alike ? first : "every case is refused; for " + sweep.describe(0) + ": " + first);
    }

    private static <T> boolean isRefusedSo(ModelFile file, Function<ModelFile.Request, T> compile, String message) {
        try {
            T unused = compile.apply(file.read());
            return false;
        } catch (InvalidInputException e) {
            return message.equals(e.getMessage());
        }
    }

    /**
     * The first case, the last, and then the others by steps of about 0.618 of their number. That spreads the early
     * tries over all axes. The step is coprime to the number, so each case comes once.
     */
    private static int[] order(int size) {
        int inner = size - 2;
        int step = IntStream.iterate((int) (0.618 * Math.max(1, inner)), next -> next + 1)
                .filter(next -> BigInteger.valueOf(next)
                                .gcd(BigInteger.valueOf(Math.max(1, inner)))
                                .intValue()
                        == 1)
                .findFirst()
                .orElseThrow();
        return IntStream.concat(
                        IntStream.of(0, size - 1).distinct(),
                        IntStream.rangeClosed(1, inner).map(i -> 1 + (int) ((long) i * step % inner)))
                .toArray();
    }
}
