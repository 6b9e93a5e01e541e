package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads run folders as a notebook would: through DuckDB, which shares no code with what wrote them. */
public final class Folders {
    private static Connection database;

    private Folders() {}

    /** Starting a database costs more than most queries. Tests rewrite files in place, so it caches none. */
    private static synchronized Connection database() throws SQLException {
        if (database == null) {
            Properties settings = new Properties();
            settings.setProperty("enable_external_file_cache", "false");
            database = DriverManager.getConnection("jdbc:duckdb:", settings);
        }
        return database;
    }

    public static List<List<Object>> query(String sql) throws SQLException {
        try (Statement statement = database().createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<List<Object>> result = new ArrayList<>();
            while (rows.next()) {
                List<Object> row = new ArrayList<>();
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    row.add(rows.getObject(i));
                }
                result.add(row);
            }
            return result;
        }
    }

    static String table(Path folder, String name) {
        return "read_parquet('" + folder + "/" + name + "/**/*.parquet')";
    }

    static List<List<Object>> rows(Path folder, String name) throws SQLException {
        return query("SELECT * FROM " + table(folder, name) + " ORDER BY ALL");
    }

    static double number(String sql) throws SQLException {
        return ((Number) query(sql).get(0).get(0)).doubleValue();
    }

    static JsonNode manifest(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("run.json").toFile());
    }

    static long resumedFrom(Path folder) throws IOException {
        return manifest(folder)
                .required("timings")
                .required("resumed_from_draw")
                .asLong();
    }

    /** Every table, the counts and any saved draws must agree bit for bit. */
    static void assertSameResults(Path actual, Path expected) throws IOException, SQLException {
        JsonNode tables = manifest(expected).required("tables");
        assertThat(tables).isNotEmpty();
        for (JsonNode name : tables) {
            assertThat(rows(actual, name.asText())).as(name.asText()).isEqualTo(rows(expected, name.asText()));
        }
        assertThat(manifest(actual).required("counts"))
                .isEqualTo(manifest(expected).required("counts"));
        if (Files.exists(expected.resolve("draws"))) {
            assertSameDraws(actual, expected);
        }
    }

    static void assertSameDraws(Path actual, Path expected) throws SQLException {
        String digest = "SELECT count(*), count(DISTINCT draw), sum(hash(d)) FROM %s d";
        assertThat(query(digest.formatted(table(actual, "draws"))))
                .isEqualTo(query(digest.formatted(table(expected, "draws"))));
    }

    /** A digest of each file outside skewsim's own state. */
    static Map<Path, UUID> contents(Path folder) throws IOException {
        Map<Path, UUID> digests = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> !path.startsWith(folder.resolve("_skewsim")))
                    .toList()) {
                digests.put(folder.relativize(file), UUID.nameUUIDFromBytes(Files.readAllBytes(file)));
            }
        }
        return digests;
    }
}
