package io.skewsim.internal.folder;

import io.skewsim.internal.storage.RenameBatch.Rename;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * The files of draws that a checkpoint rests on. Each attempt of a task writes under a name of its own. A file is
 * listed as a {@link Tally.Entry}, whose slot is its first draw, whose amount is its length, and whose peak is the
 * attempt.
 */
public final class DrawFiles {
    static final String FOLDER = "draws";
    private static final String STAGED = OutputFolder.STATE + "/draws";
    private static final Pattern PART = Pattern.compile("part-(\\d{13})\\.parquet");

    /** Stands for the length of a file from release 0.1.0, which recorded none. */
    private static final long ANY_LENGTH = 0;

    /**
     * The changes that make draws/ agree with a checkpoint.
     *
     * @param added files beyond the published draws, which disturb none of them
     * @param outdated files that are to go
     * @param replacing files of published draws that had to be made again
     */
    public record Changes(List<Rename> added, List<String> outdated, List<Rename> replacing) {
        static final Changes NONE = new Changes(List.of(), List.of(), List.of());

        public Changes with(List<Rename> tables) {
            return new Changes(
                    added,
                    outdated,
                    Stream.concat(replacing.stream(), tables.stream()).toList());
        }
    }

    private final Storage storage;
    private final List<Tally.Entry> files = new ArrayList<>();

    public DrawFiles(Storage storage) {
        this.storage = storage;
    }

    public static long newAttempt() {
        return ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    }

    public static String stagedName(long firstDraw, long attempt) {
        return STAGED + "/" + attemptName(firstDraw, attempt);
    }

    private static String attemptName(long firstDraw, long attempt) {
        return firstDraw + "-" + attempt;
    }

    private static String attemptName(Tally.Entry file) {
        return attemptName(file.slot(), file.peak());
    }

    private static String partName(Tally.Entry file) {
        return String.format(Locale.ROOT, "part-%013d.parquet", file.slot());
    }

    /** The first draw in a published file, or empty for a file that is not skewsim's. */
    private static Optional<Long> firstDraw(String part) {
        return Optional.of(PART.matcher(part)).filter(Matcher::matches).map(name -> Long.valueOf(name.group(1)));
    }

    /** Whether draws/ has files of this draw or later ones. */
    public static boolean reach(Storage storage, long draw) throws IOException {
        return storage.names(FOLDER).stream().anyMatch(part -> firstDraw(part).orElse(-1L) >= draw);
    }

    public void add(Tally.Entry file) {
        files.add(file);
    }

    Stream<Tally.Entry> entries() {
        return files.stream();
    }

    /** Says which file is missing or cut short, if one is. */
    Optional<String> fault() throws IOException {
        return damaged().stream()
                .map(file -> "the file of the draws from " + file.slot() + " is missing or cut short in " + storage)
                .findFirst();
    }

    public void requireWhole() throws IOException {
        Optional<String> fault = fault();
        if (fault.isPresent()) {
            throw Storage.notShared(fault.get());
        }
    }

    /** Where a file is now. */
    public String locate(Tally.Entry file) throws IOException {
        String staged = stagedName(file.slot(), file.peak());
        return storage.exists(staged) ? staged : FOLDER + "/" + partName(file);
    }

    public List<Tally.Entry> damaged() throws IOException {
        if (files.isEmpty()) {
            return List.of();
        }
        Map<String, FileStatus> staged = storage.list(STAGED);
        Map<String, FileStatus> published = storage.list(FOLDER);
        return files.stream()
                .filter(file -> !isWhole(file, staged.getOrDefault(attemptName(file), published.get(partName(file)))))
                .toList();
    }

    private static boolean isWhole(Tally.Entry file, FileStatus found) {
        return found != null && (file.amount() == ANY_LENGTH ? found.getLen() > 0 : found.getLen() == file.amount());
    }

    /** Published files that begin at the draw {@code spared} or later are left as they are. */
    public Changes changes(long publishedDraws, long spared) throws IOException {
        Set<String> staged = storage.names(STAGED);
        Set<String> inPlace = new HashSet<>();
        Changes changes = new Changes(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Tally.Entry file : files) {
            Rename rename = new Rename(stagedName(file.slot(), file.peak()), FOLDER + "/" + partName(file));
            if (!staged.contains(attemptName(file))) {
                inPlace.add(partName(file));
            } else if (file.slot() >= publishedDraws) {
                inPlace.add(partName(file));
                changes.added.add(rename);
            } else {
                changes.replacing.add(rename);
            }
        }
        for (String part : storage.names(FOLDER)) {
            if (!inPlace.contains(part) && firstDraw(part).orElse(spared) < spared) {
                changes.outdated.add(FOLDER + "/" + part);
            }
        }
        return changes;
    }

    /** Deletes what failed, killed or speculative attempts left. */
    public void discardStrays() throws IOException {
        Set<String> kept = files.stream().map(DrawFiles::attemptName).collect(Collectors.toSet());
        for (String name : storage.names(STAGED)) {
            if (!kept.contains(name)) {
                storage.delete(STAGED + "/" + name);
            }
        }
    }
}
