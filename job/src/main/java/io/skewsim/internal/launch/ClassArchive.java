package io.skewsim.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The JVM's archive (AppCDS) of the classes that embedded Spark loads, which shortens its start. It is made once, in
 * the background and after the command that first misses it. The JVM checks it, and starts as usual if it is stale or
 * damaged.
 *
 * @param file the archive, whose name is a digest of the Spark and the JVM that it is for
 */
record ClassArchive(Path file) {
    /** After this, an attempt that has left no archive is made again. */
    private static final Duration RETRY_AFTER = Duration.ofHours(1);

    /**
     * Making an archive deletes those older than this, which may be of other JVMs. One that is still wanted is made
     * again.
     */
    private static final Duration KEPT = Duration.ofDays(30);

    /** Silences the JVM's complaints about an archive, which it would print among the results. */
    private static final List<String> QUIET = List.of("-Xlog:cds*=off");

    /** Empty if the user wants none. */
    static Optional<ClassArchive> of(Path sparkHome) throws IOException {
        if (SparkInstallation.variable("SKEWSIM_ARCHIVE")
                .filter("off"::equalsIgnoreCase)
                .isPresent()) {
            return Optional.empty();
        }
        String key = String.join(
                " ",
                sparkHome.toString(),
                Files.getLastModifiedTime(sparkHome.resolve("jars")).toString(),
                System.getProperty("java.home"),
                System.getProperty("java.vm.version"));
        return Optional.of(
                new ClassArchive(sparkHome.resolve("classes-" + UUID.nameUUIDFromBytes(key.getBytes(UTF_8)) + ".jsa")));
    }

    /** The options that make a JVM use the archive, or none if it is not there. */
    List<String> options() {
        return isWhole()
                ? Stream.concat(Stream.of("-XX:SharedArchiveFile=" + file, "-XX:+VerifySharedSpaces"), QUIET.stream())
                        .toList()
                : List.of();
    }

    /** The JVM crashes on an archive that is cut short, so the length is kept in a file beside it. */
    private boolean isWhole() {
        try {
            return Files.readString(lengthFile()).strip().equals(Long.toString(Files.size(file)));
        } catch (IOException e) {
            return false;
        }
    }

    private Path lengthFile() {
        return file.resolveSibling(file.getFileName() + ".length");
    }

    /** Whether it falls to this command to make it. */
    boolean claim() {
        Path attempt = file.resolveSibling(file.getFileName() + ".attempt");
        try {
            if (Files.exists(attempt)
                    && Files.getLastModifiedTime(attempt)
                            .toInstant()
                            .isBefore(Instant.now().minus(RETRY_AFTER))) {
                Files.delete(attempt);
            }
            return !isWhole() && Files.exists(Files.createFile(attempt));
        } catch (IOException e) {
            return false; // another command has it, or the cache cannot be written
        }
    }

    /**
     * Shell code that goes into the background, waits for the shell to end, and then makes the archive by a small run.
     */
    String script(TrainingRun run) throws IOException {
        Path aside = file.resolveSibling("aside-" + UUID.randomUUID());
        Path made = aside.resolve("classes.jsa");
        ProcessCommand training = run.with(List.of("-XX:ArchiveClassesAtExit=" + made), aside);
        return """
                (
                  while kill -0 $$; do sleep 1; done
                  trap %1$s EXIT
                  find %7$s -maxdepth 1 -name 'classes-*' -mtime +%8$s -delete
                  mkdir %2$s && (%3$s) && wc -c <%4$s >%6$s && mv -f %4$s %5$s
                ) </dev/null >/dev/null 2>&1 &
                """.formatted(
                        ProcessCommand.quoted("rm -rf " + ProcessCommand.quoted(aside.toString())),
                        ProcessCommand.quoted(aside.toString()),
                        training.script(),
                        ProcessCommand.quoted(made.toString()),
                        ProcessCommand.quoted(file.toString()),
                        ProcessCommand.quoted(lengthFile().toString()),
                        ProcessCommand.quoted(file.getParent().toString()),
                        KEPT.toDays());
    }

    /** A run that loads the usual classes, given options for its JVM and an empty folder. */
    interface TrainingRun {
        ProcessCommand with(List<String> javaOptions, Path folder) throws IOException;
    }
}
