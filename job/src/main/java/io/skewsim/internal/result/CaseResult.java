package io.skewsim.internal.result;

import io.skewsim.internal.sampling.SamplingPlan;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.hadoop.io.WritableUtils;

/** One case of a sweep: the results of its single run, or why it has none. */
public record CaseResult(int index, Results results) {
    public static CaseResult failed(int index, String reason, boolean refused) {
        Manifest manifest = new Manifest();
        manifest.setFailure(new Manifest.Failure(reason, refused));
        return new CaseResult(index, Results.of(manifest, List.of()));
    }

    /** A case that is compiled but not yet sampled, so that it has a method and no tables. */
    public static CaseResult planned(int index, SamplingPlan plan) {
        Manifest manifest = new Manifest();
        manifest.addPlan(plan);
        return new CaseResult(index, new Results(manifest, Map.of()));
    }

    public Manifest manifest() {
        return results.manifest();
    }

    public Optional<String> failure() {
        return manifest().failure().map(Manifest.Failure::reason);
    }

    /** Every warning that a single run of this case would print, joined into one text. */
    public Optional<String> warning() {
        Stream<String> ofTheSolver =
                ResultText.verdict(results).filter(verdict -> verdict.startsWith(Cautions.WARNING)).stream();
        return Stream.concat(Cautions.warnings(results).stream(), ofTheSolver)
                .map(warning -> warning.substring(Cautions.WARNING.length()))
                .reduce((some, more) -> some + ". Also, " + more);
    }

    /** The p-value of the case's check, if one was made and was conclusive. */
    public OptionalDouble pValue() {
        return manifest().check().filter(CheckResult::isConclusive).stream()
                .mapToDouble(CheckResult::p)
                .findAny();
    }

    public void write(DataOutput out) throws IOException {
        WritableUtils.writeString(out, manifest().toCompactString());
        out.writeInt(results.tables().size());
        for (ResultTable table : results.tables().values()) {
            table.write(out);
        }
    }

    public static CaseResult read(int index, DataInput in) throws IOException {
        Manifest manifest = Manifest.ofCompactString(WritableUtils.readString(in));
        List<ResultTable> tables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tables.add(ResultTable.read(in));
        }
        return new CaseResult(index, Results.of(manifest, tables));
    }
}
