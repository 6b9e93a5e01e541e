package io.skewsim;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A test that {@code mvn -Pfast test} leaves out. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
