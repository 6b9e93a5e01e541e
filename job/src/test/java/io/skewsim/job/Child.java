package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in files. */
record Child(Process process, Path out, Path err) implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 300;

    /** What a test waits for. */
    interface Condition {
        boolean holds() throws IOException;
    }

    static Child start(ProcessBuilder builder, Path scratch) throws IOException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        return new Child(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    /** submit.sh with the packaged jar and embedded Spark, run in the scratch folder. The words are split at spaces. */
    static ProcessBuilder submit(Path scratch, String words) {
        return script("submit.sh", scratch, words);
    }

    /** The same for any script of the project. */
    static ProcessBuilder script(String name, Path scratch, String words) {
        ProcessBuilder builder =
                new ProcessBuilder(Path.of("..", name).toAbsolutePath().toString()).directory(scratch.toFile());
        builder.command().addAll(List.of(words.split(" ", -1)));
        builder.environment()
                .put(
                        "SKEWSIM_JAR",
                        Path.of("target/skewsim.jar").toAbsolutePath().toString());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SKEWSIM_ARCHIVE", "off");
        builder.environment().remove("SPARK_HOME");
        return builder;
    }

    CommandResult await() throws IOException, InterruptedException {
        try (Child self = this) {
            assertThat(self.process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as("ended, after%n%s", Files.readString(err))
                    .isTrue();
            return new CommandResult(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    void waitUntil(Condition condition) throws IOException, InterruptedException {
        for (int tenths = 0; !condition.holds(); tenths++) {
            assertThat(process.isAlive() && tenths < 10 * PATIENCE_SECONDS)
                    .as("still running, after%n%s", Files.readString(err))
                    .isTrue();
            Thread.sleep(100);
        }
    }

    /** Starts servers; the script prints one line once they are up. */
    static Child servers(String script, Path scratch) throws IOException, InterruptedException {
        Child servers = start(script(script, scratch, "servers"), scratch);
        try {
            servers.waitUntil(() -> Files.readString(servers.out).endsWith("\n"));
        } catch (AssertionError e) {
            servers.close();
            throw e;
        }
        return servers;
    }

    /** Kills the first JVM among its descendants that has this argument. */
    void killDescendant(String argument) {
        process.descendants()
                .filter(child ->
                        List.of(child.info().arguments().orElse(new String[0])).contains(argument))
                .findFirst()
                .orElseThrow()
                .destroyForcibly();
    }

    /** Whether a run has committed a chunk. */
    static boolean hasCheckpoint(Path folder) {
        String[] names = folder.resolve("_skewsim").toFile().list();
        return names != null && List.of(names).stream().anyMatch(name -> name.matches("(tally|ledger)-\\d+\\.gz"));
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }
}
