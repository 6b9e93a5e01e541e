package io.skewsim;

import java.util.stream.Stream;

/**
 * The sizes of the tests that are {@link Scaled}: those that they ask for under {@code -Plarge}, and smaller ones
 * otherwise. A smaller sample has less power, but the same false-alarm rate.
 */
public final class SampleSize {
    private static final boolean FULL = Boolean.getBoolean("skewsim.large");
    private static final int FEWEST_DRAWS = 1000;

    private SampleSize() {}

    /** The small size is a tenth of the draws. {@code -Dskewsim.draws} sets the size outright. */
    public static int draws(int full) {
        requireScaledTest();
        return Integer.getInteger("skewsim.draws", FULL ? full : Math.min(full, Math.max(FEWEST_DRAWS, full / 10)));
    }

    /** The small size is a fifth of the random models. {@code -Dskewsim.models} sets the size outright. */
    public static int models(int full) {
        requireScaledTest();
        return tries(full);
    }

    static int tries(int full) {
        return Integer.getInteger("skewsim.models", FULL ? full : Math.max(1, full / 5));
    }

    /** Without the annotation, {@code -Plarge} would pass the test over, and it would never run at its full size. */
    private static void requireScaledTest() {
        boolean scaled = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.anyMatch(SampleSize::isScaled));
        if (!scaled) {
            throw new IllegalStateException("a test that calls SampleSize must be annotated @Scaled");
        }
    }

    private static boolean isScaled(StackWalker.StackFrame frame) {
        Class<?> owner = frame.getDeclaringClass();
        return owner.isAnnotationPresent(Scaled.class)
                || Stream.of(owner.getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals(frame.getMethodName())
                                && method.isAnnotationPresent(Scaled.class));
    }
}
