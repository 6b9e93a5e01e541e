package io.skewsim.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyLayout;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;

/** What lets a run be resumed or extended: its identity and layout, and its checkpoints. */
public final class RunState {
    static final String IDENTITY = OutputFolder.STATE + "/identity.gz";
    private static final String BEGUN_BY = OutputFolder.STATE + "/begun-by";

    private final OutputFolder folder;
    private final Storage storage;
    private final TallyLayout layout;
    /** The number of draws in the published results, or 0 if there are none. */
    private final long published;

    private final Checkpoint current;

    /** Why each checkpoint that was passed over cannot be used. They are kept until there is a new one. */
    private final Map<Long, String> faults = new LinkedHashMap<>();

    /** What a folder was begun with. The cases of a sweep have no layout in common. */
    public record Origin(RunIdentity identity, Optional<TallyLayout> layout) {}

    /** Loads the latest sound checkpoint that has at most {@code draws} draws. */
    public RunState(OutputFolder folder, TallyLayout layout, long draws) throws IOException {
        this.folder = folder;
        this.layout = layout;
        storage = folder.storage();
        published = OutputFolder.manifest(storage).map(Manifest::draws).orElse(0L);
        current = latestSound(draws);
        discardStrayFiles();
    }

    private Checkpoint latestSound(long draws) throws IOException {
        for (long count : Checkpoint.counts(storage).headSet(draws, true).descendingSet()) {
            try {
                Checkpoint checkpoint = Checkpoint.read(storage, layout, count);
                Optional<String> fault = checkpoint.files().fault();
                if (fault.isEmpty()) {
                    return checkpoint;
                }
                faults.put(count, fault.get());
            } catch (Storage.DamagedException e) {
                faults.put(count, e.getMessage());
            }
        }
        return Checkpoint.empty(storage, layout);
    }

    public static Optional<Origin> origin(Storage storage) throws IOException {
        if (!storage.exists(IDENTITY)) {
            return Optional.empty();
        }
        try (DataInputStream in = storage.openCommitted(IDENTITY)) {
            RunIdentity identity = RunIdentity.read(in, storage.toString());
            return Optional.of(
                    new Origin(identity, in.available() > 0 ? Optional.of(TallyLayout.read(in)) : Optional.empty()));
        } catch (Storage.DamagedException e) {
            throw new InvalidInputException(e.getMessage() + "; restore it, or add --overwrite to start again");
        }
    }

    public static void begin(OutputFolder folder, Origin origin, String submission) throws IOException {
        folder.clear();
        folder.storage().write(BEGUN_BY, submission.getBytes(UTF_8));
        folder.storage().commit(IDENTITY, out -> {
            origin.identity.write(out);
            if (origin.layout.isPresent()) {
                origin.layout.get().write(out);
            }
        });
    }

    public static boolean wasBegunBy(Storage storage, String submission) throws IOException {
        return storage.exists(IDENTITY)
                && storage.exists(BEGUN_BY)
                && new String(storage.read(BEGUN_BY), UTF_8).equals(submission);
    }

    public TallyLayout layout() {
        return layout;
    }

    public Tally tally() {
        return current.tally();
    }

    /** Why later checkpoints were passed over, if any were. */
    public List<String> faults() {
        return faults.values().stream().distinct().toList();
    }

    public void add(Tally.Entry entry) {
        current.add(entry);
    }

    /** Saves the tally. It keeps the checkpoint before, to fall back to, and the one under the published results. */
    public void commit() throws IOException {
        current.files().requireWhole();
        folder.whileLocked(() -> {
            for (long unsound : faults.keySet()) {
                storage.delete(Checkpoint.name(unsound));
            }
            faults.clear();
            current.write(storage);
            dropOldCheckpointsExcept(published);
        });
    }

    public void publish(Results results) throws IOException {
        current.files().requireWhole();
        long spared = isExtendedFurther() ? tally().draws() : Long.MAX_VALUE;
        folder.publish(results, current.files().changes(published, spared));
        dropOldCheckpointsExcept(tally().draws());
        discardStrayFiles();
    }

    private void dropOldCheckpointsExcept(long kept) throws IOException {
        NavigableSet<Long> old = Checkpoint.counts(storage).headSet(tally().draws(), false);
        old.pollLast();
        old.remove(kept);
        for (long draws : old) {
            storage.delete(Checkpoint.name(draws));
        }
    }

    /** The files of an unfinished extension beyond this tally are not strays. */
    private boolean isExtendedFurther() throws IOException {
        return Checkpoint.counts(storage).higher(tally().draws()) != null;
    }

    private void discardStrayFiles() throws IOException {
        if (!isExtendedFurther()) {
            current.files().discardStrays();
        }
    }
}
