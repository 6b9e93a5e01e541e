package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.holdenkarau.spark.testing.JavaRDDComparisons;
import io.skewsim.DrawStream;
import io.skewsim.Model;
import java.nio.file.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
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
        assertThat(draws.columns()).containsExactly("draw", "time", "x", "exit_time", "local_time_1", "local_time_2");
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
                            stream.localTime(time, 1)));
        }
        assertThat(index).isEqualTo(6000);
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
