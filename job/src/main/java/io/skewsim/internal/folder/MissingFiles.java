package io.skewsim.internal.folder;

import com.fasterxml.jackson.databind.JsonNode;
import io.skewsim.internal.folder.sweep.SweepCommit;
import io.skewsim.internal.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;

/** Finds out whether files have gone from a folder since its results were published. */
public final class MissingFiles {
    private MissingFiles() {}

    /** Whether a table is missing, or a file of draws is missing or cut short. */
    public static boolean any(Storage storage, RunState.Origin origin, JsonNode manifest) throws IOException {
        for (JsonNode table : manifest.path("tables")) {
            if (storage.names(table.asText()).stream().noneMatch(name -> name.endsWith(".parquet"))) {
                return true;
            }
        }
        if (!manifest.at("/settings/save_draws").asBoolean()) {
            return false;
        }
        if (origin.layout().isEmpty()) {
            return SweepCommit.latest(storage, manifest.at("/sweep/cases").asInt())
                    .lostDraws(storage)
                    .isPresent();
        }
        try {
            return Checkpoint.read(
                            storage,
                            origin.layout().get(),
                            manifest.path("draws").asLong())
                    .files()
                    .fault()
                    .isPresent();
        } catch (Storage.DamagedException | FileNotFoundException e) {
            return false; // only the list of the files is lost, which an extension makes again
        }
    }
}
