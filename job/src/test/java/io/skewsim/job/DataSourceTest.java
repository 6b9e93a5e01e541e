package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.holdenkarau.spark.testing.JavaRDDComparisons;
import io.skewsim.DrawStream;
import io.skewsim.Model;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DataSourceTest extends SparkTest {
    private DataFrameReader reader(String model, long draws) {
        return spark.read()
                .format("skewsim")
                .option("model", model)
                .option("draws", draws)
                .option("seed", 5);
    }

    @Test
    void partitionsChangeNoDrawAndALongerRunBeginsWithAShorterOne() {
        Dataset<Row> one = reader(COSINE, 20_000).option("partitions", 1).load();
        Dataset<Row> thirteen = reader(COSINE, 50_000).option("partitions", 13).load();
        assertThat(thirteen.rdd().getNumPartitions()).isEqualTo(13);
        assertThat(one.count()).isEqualTo(20_000);
        assertThat(JavaRDDComparisons.compareRDD(
                                one.toJavaRDD().map(Row::json),
                                thirteen.where("draw < 20000").toJavaRDD().map(Row::json))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void rowsAreTheDrawsOfTheJavaApi() {
        Dataset<Row> draws = reader(LAYERS, 3000)
                .option("times", "0.5")
                .option("local_time", true)
                .load();
        assertThat(draws.columns())
                .containsExactly("draw", "time", "x", "exit_time", "local_time_1", "local_time_2", "exit_by");
        DrawStream stream = Model.read(Path.of(LAYERS)).withTimes(0.5).withLocalTime().sampler().stream(5);
        int index = 0;
        for (Row row : draws.collectAsList()) {
            int time = index % 2;
            if (time == 0) {
                stream.next();
            }
            double exit = stream.exitTime().orElse(2);
            assertThat(row)
                    .isEqualTo(RowFactory.create(
                            (long) (index++ / 2),
                            (time + 1) / 2.0,
                            stream.position(time),
                            exit <= (time + 1) / 2.0 ? exit : null,
                            stream.localTime(time, 0),
                            stream.localTime(time, 1),
                            exit <= (time + 1) / 2.0 ? stream.exitBy().orElseThrow() : null));
        }
        assertThat(index).isEqualTo(6000);
    }

    /** Two row groups of many pages. Readers skip those by their statistics, so filters test these too. */
    @Tag("large")
    @Test
    void savedDrawsAreThoseOfTheSource() throws SQLException {
        Path run = scratch.resolve("run");
        skewsim(
                        "run",
                        Path.of(LAYERS),
                        run,
                        "--draws 400000 --seed 5 --times 0.01,0.5 --local-time --save-draws --partitions 1")
                .expect(0);
        assertThat(Folders.number("SELECT max(row_group_id) FROM parquet_metadata('" + run + "/draws/*.parquet')"))
                .isEqualTo(1);
        Dataset<Row> saved = spark.read().parquet(run.resolve("draws").toString());
        Dataset<Row> fresh = reader(LAYERS, 400_000)
                .option("times", "0.01,0.5")
                .option("local_time", true)
                .load()
                .cache();
        for (String filter : List.of(
                "true",
                "draw IN (0, 10922, 349524, 349525, 399999)",
                "time = 0.01 AND x > 0.3",
                "time = 1 AND x < -3",
                "exit_time IS NULL",
                "exit_by IS NULL",
                "exit_by = 'upper'",
                "exit_time < 0.2")) {
            String[] digest = {"count(*)", "bit_xor(xxhash64(*))"};
            Row expected = fresh.where(filter).selectExpr(digest).first();
            assertThat(expected.getLong(0)).as(filter).isPositive();
            assertThat(saved.where(filter).selectExpr(digest).first())
                    .as(filter)
                    .isEqualTo(expected);
            assertThat(Folders.number("SELECT count(*) FROM " + Folders.table(run, "draws") + " WHERE " + filter))
                    .as(filter)
                    .isEqualTo((double) expected.getLong(0));
        }
        fresh.unpersist();
    }

    @Test
    void theScanIsColumnarAndPruned() {
        String plan = reader(LAYERS, 10)
                .load()
                .selectExpr("avg(x)")
                .queryExecution()
                .executedPlan()
                .toString();
        assertThat(plan).contains("skewsim struct<x:double>");
        assertThat(reader(LAYERS, 10).load().queryExecution().executedPlan().toString())
                .contains("ColumnarToRow");
    }

    @Test
    void sqlTakesTheTextOfAModel() {
        spark.sql(
                "CREATE OR REPLACE TEMPORARY VIEW paths USING skewsim OPTIONS (model 'sigma = 1, start = 3, horizon = 1e-8', draws '1e3')");
        assertThat(spark.sql("SELECT count(*), round(avg(x), 2) FROM paths").first())
                .isEqualTo(RowFactory.create(1000L, 3.0));
    }

    @Test
    void aMisspeltOptionIsRefused() {
        assertThatThrownBy(() -> reader(COSINE, 10).option("sead", 2).load())
                .hasMessageContaining("did you mean seed?");
    }
}
