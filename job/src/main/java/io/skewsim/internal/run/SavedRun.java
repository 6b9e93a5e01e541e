package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.Checkpoint;
import io.skewsim.internal.folder.MissingFiles;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunIdentity;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.folder.sweep.SweepCommit;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.SweepResult;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

/**
 * The run that a folder holds, whole or not.
 *
 * @param manifest present if some number of its draws has been published
 * @param hasLosses whether files of those results have gone since
 */
public record SavedRun(Storage storage, RunState.Origin origin, Optional<Manifest> manifest, boolean hasLosses) {
    /** The run in a folder, or empty if the folder is unused. Refuses a folder that holds results of another kind. */
    public static Optional<SavedRun> in(Storage storage) throws IOException {
        Optional<RunState.Origin> origin = RunState.origin(storage);
        Optional<Manifest> manifest = OutputFolder.manifest(storage);
        if (origin.isEmpty() && manifest.isPresent()) {
            throw new InvalidInputException(storage + " holds other results; choose another --out, or add --overwrite");
        }
        boolean hasLosses = manifest.isPresent() && hasLosses(storage, origin.orElseThrow(), manifest.get());
        return origin.map(found -> new SavedRun(storage, found, manifest, hasLosses));
    }

    private static boolean hasLosses(Storage storage, RunState.Origin origin, Manifest manifest) throws IOException {
        if (MissingFiles.anyTable(storage, manifest.tables())) {
            return true;
        }
        if (!manifest.savesDraws()) {
            return false;
        }
        return origin.layout().isPresent()
                ? MissingFiles.anyDraws(storage, origin.layout().get(), manifest.draws())
                : SweepCommit.latest(
                                storage,
                                manifest.sweep().map(SweepResult::cases).orElse(0))
                        .lostDraws(storage)
                        .isPresent();
    }

    /**
     * The run that this plan continues, or empty if there is nothing to keep. Refuses a folder that holds any other
     * run.
     */
    static Optional<SavedRun> toContinue(SamplingPlan plan, CommandContext context) throws IOException {
        Optional<SavedRun> held = context.replaces() ? Optional.empty() : in(context.storage());
        if (held.isPresent()) {
            held.get()
                    .requireSameAs(
                            RunIdentity.of(plan), plan.request().settings().draws());
        }
        return held;
    }

    public int streamVersion() {
        return manifest.map(Manifest::streamVersion)
                .filter(version -> version != Draws.STREAM_VERSION)
                .orElse(origin.identity().streamVersion());
    }

    /**
     * Refuses a command that describes another run, or that asks for fewer draws than the folder has, unless it asks
     * for the published number.
     */
    public void requireSameAs(RunIdentity identity, long draws) throws IOException {
        identity.requireSameAs(origin.identity(), storage.toString());
        long held = Checkpoint.counts(storage).stream().reduce(published(), Math::max);
        if (draws < held && draws != published()) {
            throw holdsMore(storage, held);
        }
    }

    public static InvalidInputException holdsMore(Storage storage, long held) {
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "%s already holds %,d draws; ask for at least as many, choose another --out, or add --overwrite",
                storage,
                held));
    }

    /** The refusal to add draws to a run of another stream version. */
    public InvalidInputException cannotAddDraws() {
        String release = Version.thatDraws(streamVersion())
                .or(() -> manifest.map(Manifest::release))
                .map(number -> "skewsim " + number)
                .orElse("the release that began it");
        String meanwhile = published() == 0 ? "" : "ask for its " + published() + " draws to print or check them, ";
        return new InvalidInputException(storage + " cannot be given more draws: the stream version is "
                + streamVersion() + " there and " + Draws.STREAM_VERSION + " here. Add them with " + release
                + "; or " + meanwhile + "choose another --out, or add --overwrite");
    }

    /** The refusal to make again the lost draws of a run of another stream version. */
    public static InvalidInputException cannotRemake(String fault, int streamVersion) {
        return new InvalidInputException(
                fault + "; restore what is lost, since this release cannot make those draws again"
                        + Version.thatDraws(streamVersion)
                                .map(release -> ", or run this command with skewsim " + release)
                                .orElse(""));
    }

    public long published() {
        return manifest.map(Manifest::draws).orElse(0L);
    }

    /**
     * Whether the folder has all that the settings ask for. An inconclusive check by another release does not count,
     * since this release's solver may do better.
     */
    public boolean isFinished(RunSettings settings) {
        boolean hasCheck = manifest.flatMap(Manifest::check)
                .filter(check -> check.isConclusive() || check.release().equals(Optional.of(Version.number())))
                .isPresent();
        return !hasLosses && published() == settings.draws() && (!settings.isChecked() || hasCheck);
    }

    public Results print(PrintWriter log) throws IOException {
        log.println(storage + " already holds this run; nothing was sampled or changed");

        return OutputFolder.read(storage);
    }
}
