package io.skewsim.internal.cli;

import io.skewsim.internal.folder.ShippedFiles;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Axis;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.table.NamedRows;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.parquet.CaseFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that make many cases of one model. */
final class SweepOptions {
    private static final String SWEEP = "--sweep";

    @Option(
            names = SWEEP,
            paramLabel = "NAME=VALUES",
            description =
                    "A case for each value, as in k=0.5,1,2 or start=0:1:11 (lo:hi:count). Repeat it for every combination.")
    private List<String> grids = new ArrayList<>();

    @Option(
            names = "--cases",
            paramLabel = "FILE",
            description = "A case for each row of a CSV or Parquet file; columns as for --set.")
    private String path;

    /** Where a driver that cannot see the file finds its rows. */
    private Optional<ShippedFiles> shipped = Optional.empty();

    private Optional<Axis> listed = Optional.empty();

    void readCasesFrom(ShippedFiles sent) {
        shipped = Optional.of(sent);
    }

    /** The cases from the file, once {@link #load} has read it. */
    Optional<Axis> listed() {
        return listed;
    }

    /** Empty if nothing is swept. */
    Optional<Sweep> load(ModelFile file, SparkOptions spark) throws IOException {
        if (path != null) {
            listed = Optional.of(
                    shipped.isPresent()
                            ? shipped.get().openCases(file)
                            : needsHadoop() ? Remote.read(file, path, spark) : readText(file));
        }
        return Sweep.of(file, listed, SWEEP, grids);
    }

    /** Whether the cases are at a URL or in Parquet. A pipe is not looked into, since it can be read only once. */
    boolean needsHadoop() {
        if (path == null || TableFiles.hasScheme(path)) {
            return path != null;
        }
        if (!Files.isRegularFile(Path.of(path))) {
            return Files.isDirectory(Path.of(path));
        }
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            return NamedRows.isParquet(in);
        } catch (IOException e) {
            throw NamedRows.unreadable(path, e);
        }
    }

    private Axis readText(ModelFile file) {
        Axis.Builder axis = new Axis.Builder(file, path);
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            NamedRows.read(path, in, axis);
        } catch (IOException e) {
            throw NamedRows.unreadable(path, e);
        }
        return axis.build();
    }

    /** A class of its own, so that Hadoop is loaded only when it is needed. */
    private static final class Remote {
        static Axis read(ModelFile file, String path, SparkOptions spark) {
            String url =
                    TableFiles.hasScheme(path) ? path : "file:" + Path.of(path).toAbsolutePath();
            return CaseFiles.read(file, path, url, spark.sessions().hadoop());
        }
    }
}
