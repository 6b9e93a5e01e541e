package io.skewsim.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.parquet.ParquetTables;
import io.skewsim.internal.report.Report;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.storage.RenameBatch;
import io.skewsim.internal.storage.RenameBatch.Rename;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A folder of results, locked for writing. Its run.json exists only while all that it describes is in place. */
public final class OutputFolder implements AutoCloseable {
    /** Only skewsim makes this subfolder, so it marks the folder as skewsim's. */
    public static final String STATE = "_skewsim";

    /** The subfolder in which the tasks of a sweep leave their cases. A single run has none. */
    public static final String CASE_SHARDS = STATE + "/cases";

    public static final String REPORT = "report.html";
    private static final String MANIFEST = "run.json";
    public static final String STAGED = STATE + "/staged/";
    private static final String REPLACED = STATE + "/replaced/";

    private final Storage storage;
    private final FolderLock lock;

    /** All attempts of one driver have the same {@code submission}. */
    public OutputFolder(Storage storage, String submission, PrintWriter log) throws IOException {
        this.storage = storage;
        requireOwnOrEmpty(storage);
        try {
            lock = new FolderLock(storage, submission, log);
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot write to " + storage + " (" + e.getMessage() + "); choose another --out");
        }
    }

    /** The default folder: under runs/, named after the model's file without its folder and extension. */
    public static String defaultFor(String command, String modelPath) {
        return "runs/" + modelPath.replaceFirst(".*/", "").replaceFirst("(?<=.)\\.[^.]*$", "")
                + (command.equals("run") ? "" : "-" + command);
    }

    public static void requireOwnOrEmpty(Storage storage) throws IOException {
        Set<String> names = storage.names("");
        if (!names.isEmpty() && !names.contains(STATE)) {
            throw new InvalidInputException(storage + " exists and is not a folder that skewsim made, so not even"
                    + " --overwrite will touch it; choose a new or empty folder for --out");
        }
    }

    public Storage storage() {
        return storage;
    }

    public void whileLocked(FolderLock.Writes writes) throws IOException {
        lock.whileHeld(writes);
    }

    /** Whether it holds results or part of a run. */
    public boolean isUsed() throws IOException {
        return storage.exists(MANIFEST) || storage.exists(RunState.IDENTITY);
    }

    /**
     * The tables that skewsim may delete here. Beside a single run, a subfolder with the name of a sweep's table is the
     * user's.
     */
    private List<String> ownTables() throws IOException {
        return storage.exists(CASE_SHARDS) ? TableNames.OF_A_SWEEP : TableNames.OF_ONE_MODEL;
    }

    /** Deletes what skewsim wrote, and nothing else. */
    public void clear() throws IOException {
        lock.verify();
        for (String name : List.of(MANIFEST, RunState.IDENTITY, REPORT, DrawFiles.FOLDER)) {
            storage.delete(name);
        }
        for (String table : ownTables()) {
            storage.delete(table);
        }
        for (String name : storage.names(STATE)) {
            // A second attempt of the driver needs its tables again.
            if (!FolderLock.FOLDER.equals(STATE + "/" + name) && !name.startsWith(ShippedFiles.PREFIX)) {
                storage.delete(STATE + "/" + name);
            }
        }
    }

    /** Deletes run.json, since some of what it describes is gone and is to be made again. */
    public void withdraw() throws IOException {
        lock.whileHeld(() -> storage.delete(MANIFEST));
    }

    public void publish(Results results) throws IOException {
        publish(results, DrawFiles.Changes.NONE);
    }

    /**
     * Writes everything aside first, so a full disk touches nothing. New draws, which may take long to move, come in
     * beside the old results. Only then are the small files exchanged, with run.json the first to go and the last to
     * come.
     */
    public void publish(Results results, DrawFiles.Changes draws) throws IOException {
        List<Rename> incoming = new ArrayList<>(draws.replacing());
        stage(results).forEach(file -> incoming.add(new Rename(STAGED + file, file)));
        List<String> outdated = new ArrayList<>(List.of(REPORT));
        for (String table : ownTables()) {
            storage.names(table).stream()
                    .filter(name -> name.matches("part-\\d+\\.parquet"))
                    .forEach(name -> outdated.add(table + "/" + name));
        }
        outdated.addAll(draws.outdated());
        List<Rename> outgoing = settingAside(outdated);

        RenameBatch renames = new RenameBatch(storage);
        lock.verify();
        renames.step(draws.added());
        lock.whileHeld(() -> {
            renames.step(settingAside(List.of(MANIFEST)));
            renames.step(outgoing);
            renames.step(incoming);
            renames.step(List.of(new Rename(STAGED + MANIFEST, MANIFEST)));
        });

        for (String table : ownTables()) {
            if (!results.manifest().tables().contains(table)
                    && storage.list(table).isEmpty()) {
                storage.delete(table);
            }
        }
        storage.delete(STAGED);
        storage.delete(REPLACED);
    }

    /** Writes the tables, the report and run.json aside, and returns the names of all but run.json. */
    private List<String> stage(Results results) throws IOException {
        List<String> files = new ArrayList<>(List.of(REPORT));
        for (ResultTable table : results.tables().values()) {
            ParquetTables.write(
                    storage,
                    STAGED + fileOf(table.name()),
                    table,
                    results.manifest().footer());
            files.add(fileOf(table.name()));
        }
        long drawing = System.nanoTime();
        storage.write(STAGED + REPORT, Report.html(results).getBytes(UTF_8));
        if (results.manifest().hasTimings()) {
            results.manifest().setSeconds(Manifest.Phase.REPORT, Durations.secondsSince(drawing));
        }
        storage.write(STAGED + MANIFEST, results.manifest().toFile());
        return files;
    }

    private List<Rename> settingAside(List<String> files) throws IOException {
        List<Rename> renames = new ArrayList<>();
        for (String file : files) {
            if (storage.exists(file)) {
                renames.add(new Rename(file, REPLACED + file));
            }
        }
        return renames;
    }

    private static String fileOf(String table) {
        return table + "/part-0.parquet";
    }

    /** The folder's run.json, which exists only if the folder holds whole results. */
    public static Optional<Manifest> manifest(Storage storage) throws IOException {
        if (!storage.exists(MANIFEST)) {
            return Optional.empty();
        }
        return Optional.of(Manifest.ofFile(storage.read(MANIFEST), storage.toString())
                .orElseThrow(() -> new InvalidInputException(storage.path(MANIFEST)
                        + " is damaged; delete it, and run the command that began the run, without --overwrite")));
    }

    public static Results read(Storage storage) throws IOException {
        Manifest manifest = manifest(storage)
                .orElseThrow(() -> new InvalidInputException(storage + " holds no whole run, since it has no run.json;"
                        + " check the path, or finish the run with the command that began it, without --overwrite"));
        Map<String, ResultTable> tables = new LinkedHashMap<>();
        Results results = new Results(manifest, tables);
        for (String name : results.isSweep()
                ? List.of(TableNames.OVERVIEW)
                : results.manifest().tables()) {
            tables.put(name, ParquetTables.read(storage, fileOf(name), name));
        }
        return results;
    }

    public static void redrawReport(Storage storage) throws IOException {
        String page = Report.html(read(storage));
        String staged = STATE + "/" + REPORT + "." + ProcessHandle.current().pid();
        storage.write(staged, page.getBytes(UTF_8));
        storage.move(staged, REPORT);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
