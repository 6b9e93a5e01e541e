package io.skewsim;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/**
 * A test that takes its size from {@link SampleSize}. {@code mvn verify} runs it on a small sample, {@code mvn -Plarge
 * test} runs it again on the full one, and {@code mvn -Pfast test} leaves it out.
 */
@Retention(RetentionPolicy.RUNTIME)
@Tag("scaled")
public @interface Scaled {}
