package io.skewsim.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a command leaves in its folder, draws aside: run.json and the tables by name. Of a sweep's tables, only the
 * overview is held.
 */
public record Results(Manifest manifest, Map<String, ResultTable> tables) {
    /** Also lists the tables in the manifest. */
    public static Results of(Manifest manifest, List<ResultTable> tables) {
        Map<String, ResultTable> byName = new LinkedHashMap<>();
        tables.forEach(table -> byName.put(table.name(), table));
        manifest.setTables(byName.keySet());
        return new Results(manifest, byName);
    }

    public boolean isSweep() {
        return manifest.sweep().isPresent();
    }

    /** The key of the check's verdict, or the empty string if no check was made. */
    public String verdict() {
        return manifest.check().map(check -> check.verdict().key()).orElse("");
    }
}
