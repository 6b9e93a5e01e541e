package io.skewsim.internal.launch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A program to start, and the variables that it adds to the environment. */
public record ProcessCommand(Map<String, String> environment, List<String> words) {
    /** Quotes a text as one word of a POSIX shell. */
    public static String quoted(String word) {
        return word.matches("[\\w.,:/=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Shell code that replaces the shell by the program, so that signals reach it. */
    public String script() {
        return environment.entrySet().stream()
                        .map(variable -> "export " + variable.getKey() + "=" + quoted(variable.getValue()) + "\n")
                        .collect(Collectors.joining())
                + words.stream().map(ProcessCommand::quoted).collect(Collectors.joining(" ", "exec ", "\n"));
    }

    /** Starts the program with no input, and with its standard error merged into its output. */
    Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }
}
