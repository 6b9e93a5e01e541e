package io.skewsim.internal.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** The release, which the build writes into a resource. */
public final class Version {
    private Version() {}

    /** The last release that draws a stream version other than this release's, if it is known. */
    public static Optional<String> thatDraws(int streamVersion) {
        return Optional.ofNullable(
                Map.of(1, "0.1.0 (commit 57f9f98)", 2, "0.2.0 (commit 7698650)").get(streamVersion));
    }

    public static String number() {
        try (InputStream in = Version.class.getResourceAsStream("/io/skewsim/version.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
