package io.skewsim.internal.folder;

import io.skewsim.internal.result.Results;
import io.skewsim.internal.summary.Layout;
import io.skewsim.internal.summary.Tally;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What lets a run be resumed or extended: its identity and layout, and the tally of its first so many draws. */
public final class RunState {
    static final String IDENTITY = OutputFolder.STATE + "/identity.gz";
    private static final String CHECKPOINT = "tally-";

    private final OutputFolder folder;
    private final Storage storage;
    private final Layout layout;
    private final Tally tally;
    private final List<Tally.Entry> files = new ArrayList<>();
    private final long published;

    /** What a folder was begun with. */
    public record Origin(Identity identity, Layout layout) {}

    /** Loads the latest checkpoint that has at most {@code draws} draws. */
    public RunState(OutputFolder folder, Layout layout, long draws) throws IOException {
        this.folder = folder;
        this.layout = layout;
        storage = folder.storage();
        tally = new Tally(layout);
        published = OutputFolder.manifest(storage)
                .map(manifest -> manifest.path("draws").asLong())
                .orElse(0L);
        long start =
                checkpoints(storage).stream().filter(count -> count <= draws).reduce(0L, Math::max);
        if (start > 0) {
            try (DataInputStream in = storage.openCommitted(checkpointName(start))) {
                for (int left = in.readInt(); left > 0; left--) {
                    add(new Tally.Entry(Tally.Kind.of(in.readByte()), in.readLong(), in.readLong(), in.readLong()));
                }
            }
        }
        discardStrayFiles();
    }

    public static Optional<Origin> origin(Storage storage) throws IOException {
        if (!storage.exists(IDENTITY)) {
            return Optional.empty();
        }
        try (DataInputStream in = storage.openCommitted(IDENTITY)) {
            return Optional.of(new Origin(Identity.read(in, storage.toString()), Layout.read(in)));
        }
    }

    public static void begin(OutputFolder folder, Origin origin) throws IOException {
        folder.clear();
        folder.storage().commit(IDENTITY, out -> {
            origin.identity.write(out);
            origin.layout.write(out);
        });
    }

    /** The number of draws in each, in increasing order. */
    public static List<Long> checkpoints(Storage storage) throws IOException {
        return storage.names(OutputFolder.STATE).stream()
                .filter(name -> name.matches(CHECKPOINT + "\\d+\\.gz"))
                .map(name -> Long.valueOf(name.replaceAll("\\D", "")))
                .sorted()
                .toList();
    }

    private static String checkpointName(long draws) {
        return OutputFolder.STATE + "/" + CHECKPOINT + draws + ".gz";
    }

    public Layout layout() {
        return layout;
    }

    public Tally tally() {
        return tally;
    }

    public void add(Tally.Entry entry) {
        if (entry.kind() == Tally.Kind.FILE) {
            files.add(entry);
        } else {
            tally.add(entry);
        }
    }

    /** Saves the tally, and then drops the earlier checkpoints but the one that the published results rest on. */
    public void commit() throws IOException {
        folder.verifyLock();
        storage.commit(checkpointName(tally.draws()), this::writeEntries);
        dropCheckpointsExcept(published);
    }

    private void writeEntries(DataOutputStream out) throws IOException {
        List<Tally.Entry> entries = new ArrayList<>(files);
        tally.forEach(entries::add);
        out.writeInt(entries.size());
        for (Tally.Entry entry : entries) {
            out.writeByte(entry.kind().code());
            out.writeLong(entry.slot());
            out.writeLong(entry.amount());
            out.writeLong(entry.peak());
        }
    }

    public void publish(Results results) throws IOException {
        folder.publish(results, DrawFiles.toPublish(storage, files));
        dropCheckpointsExcept(tally.draws());
        discardStrayFiles();
    }

    private void dropCheckpointsExcept(long kept) throws IOException {
        for (long draws : checkpoints(storage)) {
            if (draws < tally.draws() && draws != kept) {
                storage.delete(checkpointName(draws));
            }
        }
    }

    /** The files of an unfinished extension beyond this tally are not strays. */
    private void discardStrayFiles() throws IOException {
        if (checkpoints(storage).stream().allMatch(draws -> draws <= tally.draws())) {
            DrawFiles.discardExcept(storage, files);
        }
    }
}
