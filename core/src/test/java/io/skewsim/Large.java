package io.skewsim;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A costly test that has no smaller form. Only {@code mvn -Plarge test} runs it. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("large")
public @interface Large {}
