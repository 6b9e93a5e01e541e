package io.skewsim.internal.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a command leaves in its folder, draws aside: run.json and the tables by name. Of a sweep's, only the overview. */
public record Results(JsonNode manifest, Map<String, ResultTable> tables) {
    /** Lists the tables in the manifest. */
    public static Results of(ObjectNode manifest, List<ResultTable> tables) {
        Map<String, ResultTable> byName = new LinkedHashMap<>();
        tables.forEach(table -> byName.put(table.name(), table));
        byName.keySet().forEach(manifest.putArray("tables")::add);
        return new Results(manifest, byName);
    }

    public String kind() {
        return manifest.path("kind").asText();
    }

    public boolean isSweep() {
        return manifest.has(SweepTotals.KEY);
    }

    /** Of all that the folder has. */
    public List<String> tableNames() {
        List<String> names = new ArrayList<>();
        manifest.path("tables").forEach(name -> names.add(name.asText()));
        return names;
    }

    public double horizon() {
        return manifest.path("model").path("horizon").asDouble();
    }

    /** Empty unless a check was made. */
    public String verdict() {
        return manifest.path("check").path("verdict").asText();
    }
}
