package io.skewsim.internal.folder;

import io.skewsim.internal.folder.OutputFolder.Move;
import io.skewsim.internal.summary.Tally;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Each attempt of a task writes its draws under a name of its own; a checkpoint says which attempts count. */
public final class DrawFiles {
    static final String FOLDER = "draws";
    private static final String STAGED = OutputFolder.STATE + "/draws";

    private DrawFiles() {}

    public static String stagedName(long firstDraw, long attempt) {
        return STAGED + "/" + firstDraw + "-" + attempt;
    }

    /** The renames that bring the files into draws/; those already there are left out. */
    static List<Move> toPublish(Storage storage, List<Tally.Entry> files) throws IOException {
        Set<String> staged =
                storage.names(STAGED).stream().map(name -> STAGED + "/" + name).collect(Collectors.toSet());
        Set<String> published = new HashSet<>(storage.names(FOLDER));
        List<Move> moves = new ArrayList<>();
        for (Tally.Entry file : files) {
            String from = stagedName(file.slot(), file.peak());
            String name = String.format(Locale.ROOT, "part-%013d.parquet", file.slot());
            if (staged.contains(from)) {
                moves.add(new Move(from, FOLDER + "/" + name));
            } else if (!published.contains(name)) {
                throw new IOException("the file of the draws from " + file.slot() + " is missing from " + storage
                        + "; driver and executors must share this folder. Start again with --overwrite");
            }
        }
        return moves;
    }

    /** Deletes what failed, killed or speculative attempts left. */
    static void discardExcept(Storage storage, List<Tally.Entry> files) throws IOException {
        Set<String> kept =
                files.stream().map(file -> stagedName(file.slot(), file.peak())).collect(Collectors.toSet());
        for (String name : storage.names(STAGED)) {
            if (!kept.contains(STAGED + "/" + name)) {
                storage.delete(STAGED + "/" + name);
            }
        }
    }
}
