package io.skewsim.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.internal.cli.Cli;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** The class to give spark-submit. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        int status = Cli.execute(
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                arguments);
        if (status != 0) { // YARN takes any call of exit for a failure
            System.exit(status);
        }
    }
}
