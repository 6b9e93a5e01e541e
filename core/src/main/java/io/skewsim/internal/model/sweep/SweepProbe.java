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
    /** Some thousands of cases can be refused in this time. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A case, and what it was made into. */
    public record Accepted<T>(int index, T value) {}

    private SweepProbe() {}

    /** The first that can be read, in an order that depends on nothing else. */
    public static Accepted<ModelFile.Request> readable(Sweep sweep) {
        return search(sweep, request -> request, true, PATIENCE).orElseThrow();
    }

    /** Empty if the search would take long, and the refusals so far depend on the values. */
    public static <T> Optional<Accepted<T>> compiled(Sweep sweep, Function<ModelFile.Request, T> compile) {
        return search(sweep, compile, false, PATIENCE);
    }

    /**
     * It refuses the sweep if it has tried every case. When its patience is over, it does so too if all that it has tried
     * were refused in the very words in which the model is without their values.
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
            // Giving up may cost a compilation too, that of the model without a case's values, so a last case is always
            // tried.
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

    /** The first and the last, and then by steps of about the golden section, which fall in with no axis. */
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
