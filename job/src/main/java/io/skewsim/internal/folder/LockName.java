package io.skewsim.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of a lock's file, which says who holds it: machine_process_submission.nonce. */
record LockName(String text) {
    private static final Pattern PARTS = Pattern.compile("([^_]+)_(\\d{1,18})_([^_.]+)[^_]*");
    private static final String MACHINE = machine();

    static LockName ofThisProcess(String submission) {
        return new LockName(
                MACHINE + "_" + ProcessHandle.current().pid() + "_" + digest(submission) + "." + UUID.randomUUID());
    }

    /**
     * Identifies the machine by its boot and its process namespace where it can. Containers may share a host name, and
     * yet not see each other's processes.
     */
    private static String machine() {
        try {
            Path namespace = Path.of("/proc/self/ns/pid");
            return digest(
                    Files.isSymbolicLink(namespace)
                            ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                                    + Files.readSymbolicLink(namespace)
                            : InetAddress.getLocalHost().getHostName());
        } catch (IOException e) {
            return UUID.randomUUID().toString(); // then only the lease tells that this process has died
        }
    }

    private static String digest(String identity) {
        return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
    }

    private String part(int group) {
        Matcher parts = PARTS.matcher(text);
        return parts.matches() ? parts.group(group) : "";
    }

    boolean isOnThisMachine() {
        return part(1).equals(MACHINE);
    }

    /** Whether the two are attempts of one driver. */
    boolean sharesSubmissionWith(LockName other) {
        return part(3).equals(other.part(3)) && !(part(1) + part(2)).equals(other.part(1) + other.part(2));
    }

    /**
     * Whether the holder, which must be on this machine, still runs. A process younger than {@code leastAge} has only
     * reused its number.
     */
    boolean processLives(Duration leastAge) {
        Instant latestStart = Instant.now().minus(leastAge);
        return ProcessHandle.of(Long.parseLong(part(2)))
                .filter(process -> !isZombie(process))
                .filter(process ->
                        !process.info().startInstant().orElse(latestStart).isAfter(latestStart))
                .isPresent();
    }

    /** A killed process keeps its number until its parent asks how it ended. */
    private static boolean isZombie(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"))
                    .contains("State:\tZ");
        } catch (IOException e) {
            return false; // no /proc here
        }
    }
}
