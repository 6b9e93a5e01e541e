package io.skewsim.internal.folder;

import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.TallyLayout;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;

/** Finds out whether files have gone from a folder since its results were published. */
public final class MissingFiles {
    private MissingFiles() {}

    public static boolean anyTable(Storage storage, List<String> tables) throws IOException {
        for (String table : tables) {
            if (storage.names(table).stream().noneMatch(name -> name.endsWith(".parquet"))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a file that holds some of a single run's first {@code draws} draws is missing or cut short. */
    public static boolean anyDraws(Storage storage, TallyLayout layout, long draws) throws IOException {
        try {
            return Checkpoint.read(storage, layout, draws).files().fault().isPresent();
        } catch (Storage.DamagedException | FileNotFoundException e) {
            return false; // only the list of the files is lost, which an extension makes again
        }
    }
}
