package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The draws do not depend on which exp, log, pow or sine the platform has. */
@Slow
class PlatformTest {
    private static final List<String> FUNCTIONS = List.of(
            "erf(x)",
            "erfc(x)/2",
            "sin(x)*cos(x)*tanh(x)",
            "atan(sinh(x))*asinh(x)/cosh(x)/2",
            "exp(-x^2)*log(2 + x^2)*log10(3 + x^2)",
            "tan(asin(sin(x)/2))*acos(cos(x)/2)/3",
            "(1 + x^2)^-0.3*cbrt(2 + sin(x))/2",
            "atanh(sin(x)/2)*acosh(3 + cos(x))/2",
            "expm1(-x^2)*log1p(sin(x)^2)*log2(2 + cos(x))/2");

    /** Prints the digests. */
    public static void main(String[] arguments) throws IOException {
        System.out.println(digests());
    }

    private static List<String> digests() throws IOException {
        String layers = Files.readString(Path.of("src/test/resources/faults/platform-bits.conf"));
        return Stream.concat(
                        Stream.of(layers),
                        FUNCTIONS.stream()
                                .map(f -> "interfaces = [{at = 0, beta = 0.3}], sigma = \"2 + " + f
                                        + "\", start = 0.2, horizon = 0.3"))
                .map(model -> PinnedStreamTest.digest(model, 1))
                .toList();
    }

    @Large
    @Test
    void aJvmWithoutTheIntrinsicsGivesTheSameBits() throws IOException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:-UseLibmIntrinsic",
                        "-cp",
                        System.getProperty("java.class.path"),
                        PlatformTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> here = digests();
        assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                .isEqualTo(here.toString());
    }
}
