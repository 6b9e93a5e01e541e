package io.skewsim.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest extends SparkTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)><!-- /*{script}*/ $1";

    /** Runs after the page's own script: switches to the log scale and the first time, then describes the page. */
    private static final String PROBE = """
            <script>
            const errors = [];
            window.onerror = (message) => errors.push(message);
            document.documentElement.style.width = "WIDTHpx";
            window.dispatchEvent(new Event("resize"));
            const option = (id) => echarts.getInstanceByDom(document.getElementById(id))?.getOption();
            const opensOnLog = document.getElementById("log").checked;
            if (option("density")) {
              if (!opensOnLog) document.getElementById("log").click();
              document.getElementById("time").selectedIndex = 0;
              document.getElementById("time").dispatchEvent(new Event("change"));
            }
            const heights = () => option("density")?.series.map((one) => one.data);
            const densities = JSON.stringify(heights());
            const toggle = document.getElementById("concentration");
            if (!toggle.parentElement.hidden) toggle.click();
            const charts = [...document.querySelectorAll(".chart")].filter((chart) => chart.querySelector("svg path"));
            console.log("PROBE" + JSON.stringify({
              errors,
              opensOnLog,
              concentration: JSON.stringify(heights()) !== densities,
              exits: page.exits.map((exit) => exit.label),
              note: document.getElementById("density-note").textContent,
              charts: charts.map((chart) => chart.id).filter((id) => !id.startsWith("coefficient")),
              coefficients: charts.filter((chart) => chart.id.startsWith("coefficient"))
                .map((chart) => option(chart.id).series.map((one) => [one.name, one.data])),
              scale: option("density")?.yAxis[0].type,
              paths: option("paths")?.series.filter((one) => one.type === "line" && one.data.length).length,
              survival: option("survival")?.series[0].data,
              broken: charts.some((chart) => chart.innerHTML.includes("NaN")),
              width: document.body.scrollWidth,
              images: document.images.length,
              warnings: document.getElementById("warnings").innerText,
              cells: [...document.querySelectorAll("td.text")].map((cell) => cell.textContent),
            }) + "PROBE");
            </script>""";

    private static Optional<Path> chromium() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private JsonNode inspect(Path folder, int width) throws IOException, InterruptedException {
        assumeTrue(
                chromium().isPresent() || System.getenv("CI") != null,
                "no Chromium on PATH, so the report is not tested in a browser");
        Path page = Files.writeString(
                scratch.resolve("probed.html"),
                Files.readString(folder.resolve("report.html")) + PROBE.replace("WIDTH", Integer.toString(width)));
        List<String> command = new ArrayList<>(List.of(
                chromium().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir="
                        + Files.createTempDirectory(Path.of("target"), "chromium")
                                .toAbsolutePath(),
                "--window-size=" + width + ",900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        List<String> console = Child.start(new ProcessBuilder(command), scratch)
                .await()
                .err()
                .lines()
                .filter(line -> line.contains(":CONSOLE"))
                .toList();
        assertThat(console)
                .as("the console holds the probe's line and no error")
                .hasSize(1);
        JsonNode found = new ObjectMapper().readTree(console.get(0).split("PROBE", -1)[1]);
        assertThat(found.required("errors")).isEmpty();
        assertThat(found.required("broken").asBoolean()).isFalse();
        assertThat(found.path("scale").asText())
                .isEqualTo(found.path("charts").toString().contains("density") ? "log" : "");
        assertThat(found.required("width").asInt()).as("nothing overflows").isLessThanOrEqualTo(width);
        return found;
    }

    private static void assertRedrawnAlike(Path run) throws IOException {
        Path report = run.resolve("report.html");
        String written = Files.readString(report);
        Files.delete(report);
        skewsim("report", run.toString()).expect(0);
        // A failure of isEqualTo would print both pages, of a megabyte each.
        assertThat(Files.readString(report).equals(written))
                .as("redrawn from the Parquet alike")
                .isTrue();
    }

    @Test
    void aRunShowsEveryChartWideAndNarrowAndModelTextStaysText() throws IOException, InterruptedException {
        Path model = Files.writeString(
                scratch.resolve("m.conf"),
                Files.readString(Path.of(LAYERS)) + "expectations { \"" + HOSTILE + "\" = \"exp(-9*x)\" }");
        Path run = scratch.resolve("run");
        skewsim("run", model, run, "--draws 5e4 --times 0.2,0.6 --check").expect(0);
        assertRedrawnAlike(run);

        for (int width : new int[] {1280, 360}) {
            JsonNode page = inspect(run, width);
            assertThat(page.path("charts"))
                    .map(JsonNode::asText)
                    .containsExactly("paths", "density", "residuals", "fan", "survival", "exits", "plume");
            assertThat(page.path("cells")).map(JsonNode::asText).contains(HOSTILE);
            assertThat(page.path("warnings").asText()).contains("unreliable standard error", HOSTILE);
            assertThat(page.required("images").asInt()).isZero();
            assertThat(page.required("opensOnLog").asBoolean()).isFalse();
            assertThat(page.required("concentration").asBoolean()).isFalse();
        }
    }

    @Test
    void theOtherKindsOfFolderDrawToo() throws IOException, InterruptedException {
        skewsim("compare", COSINE, scratch.resolve("compare"), "--draws 2e4 --euler-steps 0.1 --walk-steps 0.1")
                .expect(0);
        skewsim("density", LAYERS, scratch.resolve("density"), "").expect(0);
        skewsim("run", COSINE, scratch.resolve("single"), "--draws 1").expect(0);
        assertThat(inspect(scratch.resolve("compare"), 360).path("charts"))
                .map(JsonNode::asText)
                .containsExactly("density", "residuals");
        assertThat(inspect(scratch.resolve("density"), 800).path("charts"))
                .map(JsonNode::asText)
                .containsExactly("density");
        assertThat(inspect(scratch.resolve("single"), 800).path("charts"))
                .map(JsonNode::asText)
                .containsExactly("paths", "density");
    }

    @ParameterizedTest
    @CsvSource({"run, --draws 5e4, false", "run, --draws 5e4 --check, true", "density, '', true"})
    void aDensityThatIsInfiniteAtAWallOpensOnALogScale(String command, String flags, boolean solved)
            throws IOException, InterruptedException {
        skewsim(command, "../conf/short-rate.conf", scratch.resolve("out"), flags)
                .expect(0);
        JsonNode page = inspect(scratch.resolve("out"), 800);
        assertThat(page.required("opensOnLog").asBoolean()).isTrue();
        assertThat(page.path("note").asText().contains("infinite")).isEqualTo(solved);
    }

    @Test
    void aMediumAddsItsConcentrationAndKillingItsDeaths() throws IOException, InterruptedException {
        skewsim("run", "../conf/sand-and-clay.conf", scratch.resolve("out"), "--draws 5e4 --check")
                .expect(0);
        JsonNode page = inspect(scratch.resolve("out"), 360);
        assertThat(page.required("concentration").asBoolean()).isTrue();
        assertThat(page.path("exits")).map(JsonNode::asText).containsExactly("killed");
    }

    @Test
    void aRunWithNoHorizonOpensOnItsExits() throws IOException, InterruptedException {
        skewsim("run", "../conf/neuron.conf", scratch.resolve("out"), "--draws 2e4 --check")
                .expect(0);
        JsonNode page = inspect(scratch.resolve("out"), 360);
        assertThat(page.path("charts")).map(JsonNode::asText).containsExactly("survival", "exits", "paths");
        assertThat(page.path("paths").asInt()).isEqualTo(30);
        assertThat(page.at("/survival/0/1").asDouble()).isOne();
        assertThat(page.path("survival")
                        .get(page.path("survival").size() - 1)
                        .get(1)
                        .asDouble())
                .isBetween(0.0, 0.002);
    }

    @Test
    void aCoefficientIsPlottedWithTheRowsOfItsTable() throws IOException, InterruptedException {
        skewsim("density", "../conf/measured-mixing.conf", scratch.resolve("out"), "")
                .expect(0);
        JsonNode plots = inspect(scratch.resolve("out"), 360).path("coefficients");
        assertThat(plots).hasSize(1);
        assertThat(plots.at("/0/0/0").asText()).isEqualTo("diffusivity");
        assertThat(plots.at("/0/1/1"))
                .hasSize(11)
                .map(JsonNode::toString)
                .contains("[0,0.002]", "[9,0.018]", "[60,5.0E-5]");
    }

    @Test
    void aSweepShowsEachQuantityWithItsHeatMap() throws IOException, InterruptedException {
        Path model = Files.writeString(
                scratch.resolve("m.conf"),
                Files.readString(Path.of(COSINE)) + "expectations { \"" + HOSTILE + "\" = \"x^2\" }");
        Path run = scratch.resolve("run");
        skewsim("run", model, run, "--draws 1000 --sweep start=0:1:3 --sweep drift=-x,0,log(x)")
                .expect(0);
        assertRedrawnAlike(run);
        JsonNode page = inspect(run, 360);
        assertThat(page.path("charts"))
                .map(JsonNode::asText)
                .containsExactly("against-0", "heat-0", "against-1", "heat-1");
        assertThat(page.path("warnings").asText()).contains("3 of 9 cases failed");
        assertThat(page.required("images").asInt()).isZero();
    }

    @Tag("large")
    @Test
    void thePageStaysUnderTwoMegabytesWithManyTimesAndBins() throws IOException {
        String times = IntStream.range(1, 100).mapToObj(i -> i + "/100").collect(Collectors.joining(","));
        skewsim("run", LAYERS, scratch, "--draws 2e4 --bins 2001 --local-time --check --times " + times)
                .expect(0);
        assertThat(Files.size(scratch.resolve("report.html"))).isLessThan(2_000_000);
    }
}
