package io.skewsim.internal.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.hadoop.io.WritableUtils;

/** One case of a sweep: the results of its single run, or why it has none. */
public record CaseResult(int index, Results results) {
    public static CaseResult failed(int index, String reason, boolean refused) {
        return new CaseResult(
                index,
                Results.of(
                        Manifest.JSON.createObjectNode().put("failure", reason).put("refused", refused), List.of()));
    }

    /** With its method, and no tables. */
    public static CaseResult planned(int index, SamplingPlan plan) {
        ObjectNode manifest = Manifest.JSON.createObjectNode();
        Manifest.describeMethod(manifest, plan);
        return new CaseResult(index, Results.of(manifest, List.of()));
    }

    private Optional<String> text(String key) {
        return Optional.ofNullable(results.manifest().path(key).textValue());
    }

    public Optional<String> failure() {
        return text("failure");
    }

    boolean wasRefused() {
        return results.manifest().path("refused").asBoolean();
    }

    public Optional<String> method() {
        return text("method");
    }

    public Optional<String> inexactness() {
        return text("not_exact_because");
    }

    /** All that its single run would warn of. */
    public Optional<String> warning() {
        Stream<String> ofTheSolver =
                ResultText.verdict(results).filter(verdict -> verdict.startsWith(Cautions.WARNING)).stream();
        return Stream.concat(Cautions.warnings(results).stream(), ofTheSolver)
                .map(warning -> warning.substring(Cautions.WARNING.length()))
                .reduce((some, more) -> some + ". Also, " + more);
    }

    /** Empty unless the solver could judge it. */
    public OptionalDouble pValue() {
        return results.verdict().matches("passed|failed")
                ? OptionalDouble.of(results.manifest().at("/check/p_value").asDouble())
                : OptionalDouble.empty();
    }

    public void write(DataOutput out) throws IOException {
        WritableUtils.writeString(out, results.manifest().toString());
        out.writeInt(results.tables().size());
        for (ResultTable table : results.tables().values()) {
            table.write(out);
        }
    }

    public static CaseResult read(int index, DataInput in) throws IOException {
        ObjectNode manifest = Manifest.JSON.readValue(WritableUtils.readString(in), ObjectNode.class);
        List<ResultTable> tables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tables.add(ResultTable.read(in));
        }
        return new CaseResult(index, Results.of(manifest, tables));
    }
}
