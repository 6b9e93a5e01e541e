package io.skewsim.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.internal.storage.Storage;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Optional;

/**
 * Why a driver on a cluster stopped. It comes back through the folder, as its output and exit status do not.
 *
 * @param isRefusal whether it was bad input
 */
public record DriverFailure(boolean isRefusal, String message) {
    private static String name(String submission) {
        return OutputFolder.STATE + "/failure-" + submission + ".gz";
    }

    /** Saves the failure, but only in a folder that is already skewsim's. */
    public void leave(Storage storage, String submission) throws IOException {
        if (storage.exists(OutputFolder.STATE)) {
            storage.commit(name(submission), out -> {
                out.writeBoolean(isRefusal);
                out.write(message.getBytes(UTF_8));
            });
        }
    }

    /** Reads the failure of a submission, if there is one, and deletes its file. */
    public static Optional<DriverFailure> take(Storage storage, String submission) throws IOException {
        if (!storage.exists(name(submission))) {
            return Optional.empty();
        }
        try (DataInputStream in = storage.openCommitted(name(submission))) {
            storage.delete(name(submission));
            return Optional.of(new DriverFailure(in.readBoolean(), new String(in.readAllBytes(), UTF_8)));
        }
    }
}
