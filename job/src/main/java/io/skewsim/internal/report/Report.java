package io.skewsim.internal.report;

import io.skewsim.internal.result.Results;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One self-contained page: a template, ECharts, a script, and the results as JSON that the script shows as text. */
public final class Report {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

    private Report() {}

    public static String html(Results results) throws IOException {
        Map<String, String> parts = Map.of(
                "style",
                resource("report.css"),
                "library",
                resource(ECHARTS),
                "script",
                resource("charts.js") + resource("sweep.js") + resource("report.js"),
                // With no < left in it, no name or formula can end the element that holds it.
                "data",
                new ReportData(results).json().toString().replace("<", "\\u003c"));
        // Matcher.replaceAll would scan the megabyte of ECharts for escapes, a character at a time.
        String template = resource("report.html");
        StringBuilder page = new StringBuilder();
        int from = 0;
        for (MatchResult slot : SLOT.matcher(template).results().toList()) {
            page.append(template, from, slot.start()).append(parts.get(slot.group(1)));
            from = slot.end();
        }
        return page.append(template, from, template.length()).toString();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
