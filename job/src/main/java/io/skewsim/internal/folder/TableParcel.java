package io.skewsim.internal.folder;

import io.skewsim.internal.model.table.TableFiles;
import java.io.DataInputStream;
import java.io.IOException;

/** The rows that a submitter has read, on their way to its driver through the folder. A command line is too short for them. */
public record TableParcel(Storage storage, String submission) {
    static final String PREFIX = "tables-";

    private String name() {
        return OutputFolder.STATE + "/" + PREFIX + submission + ".gz";
    }

    public void send(TableFiles files) throws IOException {
        if (!files.isEmpty()) {
            storage.commit(name(), files::write);
        }
    }

    public TableFiles open() throws IOException {
        if (!storage.exists(name())) {
            return TableFiles.none();
        }
        try (DataInputStream in = storage.openCommitted(name())) {
            return TableFiles.read(in);
        }
    }

    public void discard() throws IOException {
        storage.delete(name());
    }
}
