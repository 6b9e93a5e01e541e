package io.skewsim.internal.folder;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Axis;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.storage.Storage;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Optional;

/**
 * The files that a submitter has read, on their way to its driver through the folder: the model's tables, and any list
 * of cases. A command line is too short for them.
 */
public record ShippedFiles(Storage storage, String submission) {
    static final String PREFIX = "tables-";

    private String tables() {
        return OutputFolder.STATE + "/" + PREFIX + submission + ".gz";
    }

    private String cases() {
        return OutputFolder.STATE + "/" + PREFIX + submission + "-cases.gz";
    }

    public void send(TableFiles files, Optional<Axis> listed) throws IOException {
        if (!files.isEmpty()) {
            storage.commit(tables(), files::write);
        }
        if (listed.isPresent()) {
            storage.commit(cases(), listed.get()::write);
        }
    }

    public TableFiles openTables() throws IOException {
        if (!storage.exists(tables())) {
            return TableFiles.none();
        }
        try (DataInputStream in = storage.openCommitted(tables())) {
            return TableFiles.read(in);
        }
    }

    public Axis openCases(ModelFile model) throws IOException {
        try (DataInputStream in = storage.openCommitted(cases())) {
            return Axis.read(in, model);
        }
    }

    public void discard() throws IOException {
        storage.delete(tables());
        storage.delete(cases());
    }
}
