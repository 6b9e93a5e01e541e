
// The charts of one run, and the page itself.
/** A filled outline, given its lower and upper edges from left to right. */
function band(colour, opacity, lower, upper) {
  const outline = [...lower, ...[...upper].reverse()];
  return {
    type: "custom", data: [upper.reduce((a, b) => (b[1] > a[1] ? b : a), upper[0]), lower.reduce((a, b) => (b[1] < a[1] ? b : a), lower[0])],
    silent: true, clip: true, tooltip: { show: false }, z: 1,
    renderItem: (item, api) => (item.dataIndex > 0 ? null : {
      type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style: { fill: colour, opacity },
    }),
  };
}

/** Bins are drawn as steps, so a jump at an interface is a jump. */
const steps = (bins, height) => bins.flatMap((bin) => [[bin[0], height(bin)], [bin[1], height(bin)]]);

function histogramSeries(series, index, floor) {
  const colour = COLOURS[index % COLOURS.length];
  const visible = (value) => (floor > 0 && value <= 0 ? null : value);
  const edge = (sign) => steps(series.bins, (bin) => Math.max(floor, bin[2] + sign * 1.96 * bin[3]));
  const drawn = line(series.label, colour, steps(series.bins, (bin) => visible(bin[2])));
  return series.bins.length ? [band(colour, 0.25, edge(-1), edge(1)), drawn] : [];
}

function marks(along = "xAxis") {
  return {
    type: "line", data: [],
    markLine: {
      silent: true, symbol: "none", label: { show: false }, precision: 20,
      lineStyle: { color: "#7a8594", type: "dashed" }, data: page.marks.map((x) => ({ [along]: x })),
    },
  };
}

/** Where there is a concentration, it follows a bin's density and error, and a point's density. */
const hasConcentration = (panel) => panel.solver[0]?.length > 2 || panel.series[0]?.bins[0]?.length > 4;

function asConcentration(panel) {
  const convert = ([lower, upper, density, error, c]) => [lower, upper, c, density > 0 ? error * c / density : 0];
  return {
    solver: panel.solver.map(([x, , c]) => [x, c]),
    series: panel.series.map((one) => ({ ...one, bins: one.bins.map(convert) })),
  };
}

function drawDensity() {
  const chosen = page.panels[byId("time").selectedIndex];
  const panel = byId("concentration").checked ? asConcentration(chosen) : chosen;
  const log = byId("log").checked;
  const bins = panel.series.flatMap((series) => series.bins);
  const xs = [...bins.flatMap((bin) => [bin[0], bin[1]]), ...panel.solver.map((point) => point[0])];
  const heights = (bins.length ? bins.map((bin) => bin[2]) : panel.solver.map((point) => point[1])).filter((y) => y > 0);
  const least = Math.max(Math.min(...heights), 1e-10 * Math.max(...heights));
  const floor = log && heights.length ? 10 ** Math.floor(Math.log10(least)) : 0;
  const xAxis = fixedAxis(page.variable, Math.min(...xs), Math.max(...xs));
  const series = panel.series.flatMap((one, index) => histogramSeries(one, index, floor));
  if (panel.solver.length) {
    const curve = panel.solver.map(([x, y]) => [x, log && y < floor ? null : y]);
    series.push(line("forward equation", "#1c2430", curve, bins.length ? 0.9 : 1.8));
  }
  const { alive } = chosen;
  byId("alive-note").textContent = alive < 0.5 ? `${alive < 1e-4 ? "Under 0.01" : number(100 * alive, 2)}% of the paths are alive at this time.` : "";
  draw("density", xAxis, axis("", floor > 0 ? { type: "log", min: floor } : { min: 0 }), [...series, marks()]);

  const residuals = panel.series
    .map((one, index) => ({ type: "scatter", name: one.label, data: one.residuals, symbolSize: 4, color: COLOURS[index % COLOURS.length] }))
    .filter((one) => one.data.length);
  byId("residual-section").hidden = !residuals.length;
  if (residuals.length) {
    const level = (z) => [[xAxis.min, z], [xAxis.max, z]];
    draw("residuals", xAxis, axis(""), [band("#7a8594", 0.15, level(-1.96), level(1.96)), ...residuals, marks()]);
  }
}

/** The solver's curve has no value where it is infinite. A histogram shows that by a tower of a bin at a wall. */
function towersAtAWall(panel) {
  const towers = (bin, next) => (page.marks.includes(bin[0]) || page.marks.includes(bin[1])) && bin[2] > 4 * next[2] && next[2] > 0;
  return panel.solver.some((point) => point[1] === null)
    || panel.series.some(({ bins }) => bins.length > 2 && (towers(bins[0], bins[1]) || towers(bins.at(-1), bins.at(-2))));
}

/** One that spans three decades or more gets a log scale. */
function drawCoefficient(plot, index) {
  const values = plot.curve.map((point) => point[1]).filter((value) => value !== null);
  const decades = Math.min(...values) > 0 ? Math.log10(Math.max(...values) / Math.min(...values)) : 0;
  const rows = { type: "scatter", name: "table rows", data: plot.rows, symbolSize: plot.rows.length > 60 ? 3 : 7, color: COLOURS[1], z: 3 };
  draw(`coefficient-${index}`, fixedAxis(plot.inTime ? "time" : page.variable, plot.curve[0][0], plot.curve.at(-1)[0]),
    axis("", decades >= 3 && decades < 12 ? { type: "log" } : { scale: true }),
    [line(plot.name, COLOURS[0], plot.curve), ...(plot.rows.length ? [rows] : []), ...(plot.inTime ? [] : [marks()])]);
}

function drawFan() {
  const level = (p) => page.fan.map((point) => [point.time, point[p]]);
  const bands = [["0.01", "0.99"], ["0.05", "0.95"], ["0.25", "0.75"]].map(([low, high]) => band(COLOURS[0], 0.18, level(low), level(high)));
  const times = fixedAxis("time", page.fan[0].time, page.fan.at(-1).time);
  draw("fan", times, axis("", { scale: true }), [...bands, line("median", COLOURS[0], level("0.5"), 2)]);
}

function drawPaths() {
  const points = page.paths.flatMap((path) => path.points);
  const xs = points.map((point) => point[1]);
  const [least, most] = [Math.min(...xs), Math.max(...xs)];
  const isNear = (x) => x > least - (most - least) / 2 && x < most + (most - least) / 2;
  const near = page.marks.filter(isNear);
  const shown = [...near, ...page.walls.flatMap((wall) => wall.points.map((point) => point[1])).filter(isNear)];
  const [bottom, top] = [Math.min(least, ...shown), Math.max(most, ...shown)];
  const grain = 10 ** Math.floor(Math.log10((top - bottom) / 20 || 1));
  const [floor, ceiling] = [Math.floor(bottom / grain) - 1, Math.ceil(top / grain) + 1].map((steps) => Number(number(steps * grain)));
  const last = Math.max(...points.map((point) => point[0]));
  const times = fixedAxis("time", page.start, last > page.start ? last : page.start + 1);
  const edges = [floor, ...near, ceiling];
  const level = (x) => [[page.start, x], [times.max, x]];
  const layers = edges.slice(1).flatMap((edge, index) => (index % 2 ? [band("#7a8594", 0.1, level(edges[index]), level(edge))] : []));
  const paths = page.paths.map((path, index) => ({ ...line(undefined, COLOURS[index % COLOURS.length], path.points, 0.7), silent: true }));
  const ends = { type: "scatter", data: page.paths.filter((path) => path.ended).map((path) => path.points.at(-1)), symbolSize: 6, color: "#1c2430", z: 3 };
  const walls = page.walls.map((wall) => ({ ...line(undefined, "#1c2430", wall.points, 2), silent: true }));
  draw("paths", times, { ...fixedAxis("", floor, ceiling), splitLine: { show: false } }, [...layers, ...paths, ...walls, ends, marks("yAxis")]);
}

function drawPlume() {
  const level = (deviations) => page.plume.map(([time, mean, deviation]) => [time, mean + deviations * deviation]);
  draw("plume", fixedAxis("time", page.plume[0][0], page.plume.at(-1)[0]), axis("", { scale: true }),
    [band(COLOURS[0], 0.18, level(-1), level(1)), line("mean of the live paths", COLOURS[0], level(0), 2)]);
}

const exitBins = page.exits.flatMap((exit) => exit.bins);
/** The share of all paths that have ended by a time, in some bins of exit times. */
const endedBy = (time, bins = exitBins) => bins.reduce((sum, [lower, upper, density]) => sum + density * Math.max(0, Math.min(time, upper) - lower), 0);

/** Bins that grow geometrically get a log axis. The axis ends where all but a thousandth of the exits have been made. */
function drawExits() {
  const edges = [...new Set(exitBins.map((bin) => bin[1]))].sort((a, b) => a - b);
  const total = endedBy(Infinity);
  const end = (total > 0 && edges.find((time) => endedBy(time) >= 0.999 * total)) || edges.at(-1);
  const median = edges.find((time) => endedBy(time) >= total / 2);
  const log = page.start === 0 && total > 0 && median < end / 50 && edges[0] < median;
  const shown = [...(log ? [] : [page.start]), ...edges.filter((time) => time <= end)];
  const times = log ? { ...fixedAxis("time", edges[0], end), type: "log" } : fixedAxis("time", page.start, end);
  const breakthrough = page.exits.map((exit, index) => line(exit.label, COLOURS[index], shown.map((time) => [time, endedBy(time, exit.bins)]), 2));
  draw("survival", times, axis("", { min: 0, max: 1 }), [line("alive", "#7a8594", shown.map((time) => [time, 1 - endedBy(time)]), 2), ...breakthrough]);
  const perLog = (bin) => [bin[0], bin[1], ...bin.slice(2).map((height) => height * (bin[1] - bin[0]) / Math.log(bin[1] / bin[0]))];
  const curves = page.exits.map((exit) => {
    const bins = exit.bins.filter((bin) => bin[0] < end && (!log || bin[0] > 0));
    return { label: exit.label, bins: log ? bins.map(perLog) : bins };
  });
  draw("exits", { ...times, name: "exit time" }, axis("", { min: 0 }), curves.flatMap((exit, index) => histogramSeries(exit, index, 0)));
}

function addTable(table) {
  const section = append(byId("tables"), "section");
  append(section, "h2", table.name);
  const body = append(append(section, "div", "", "scroll"), "table");
  const alignment = (index) => (table.columns[index].text ? "text" : "");
  const header = append(body, "tr");
  table.columns.forEach((column, index) => append(header, "th", column.name, alignment(index)));
  for (const cells of table.rows) {
    const row = append(body, "tr");
    cells.forEach((cell, index) => append(row, "td", cell, alignment(index)));
  }
  table.notes.forEach((note) => append(section, "p", note, "note"));
}

function drawAll() {
  if (page.sweep) drawSweep();
  page.coefficients.forEach(drawCoefficient);
  if (page.paths.length) drawPaths();
  if (page.panels.length) drawDensity();
  if (page.fan.length) drawFan();
  if (page.exits.length) drawExits();
  if (page.plume.length) drawPlume();
}

document.title = `skewsim: ${page.headline}`;
byId("headline").textContent = page.headline;
byId("headline").classList.toggle("alarm", !page.exact);
byId("verdict").textContent = page.verdict;
byId("verdict").hidden = !page.verdict;
byId("verdict").classList.toggle("alarm", page.alarm);
page.warnings.forEach((warning) => append(byId("warnings"), "p", warning));
byId("equation").textContent = page.equation.join("\n");
page.coefficients.forEach((plot, index) => {
  const chart = append(byId("coefficients"), "div", "", "chart");
  Object.assign(chart, { id: `coefficient-${index}`, role: "img", ariaLabel: `The ${plot.name} as understood` });
});
byId("coefficient-note").textContent = page.coefficients
  .filter((plot) => plot.rows.length < plot.rowCount)
  .map((plot) => `The ${plot.name} shows ${plot.rows.length} of its ${plot.rowCount} rows.`).join(" ");
byId("command").textContent = page.command;
byId("footer").textContent = `skewsim ${page.version}. run.json holds the resolved model. Charts by Apache ECharts.`;
byId("density-note").textContent = [
  page.kind === "density" ? "" : "The shaded band is ±1.96 standard errors.",
  page.marks.length ? "Dashed lines mark interfaces and walls" + (page.marks.length < page.markCount ? ` (${page.marks.length} of ${page.markCount}).` : ".") : "",
  page.exits.length ? "Paths that have ended are left out." : "",
  page.panels.some((panel) => panel.solver.some((point) => point[1] === null)) ? "The density is infinite at a wall." : "",
].join(" ").trim();
byId("path-section").hidden = !page.paths.length;
byId("density-section").hidden = !page.panels.length;
byId("fan-section").hidden = !page.fan.length;
byId("exit-section").hidden = !page.exits.length;
byId("plume-section").hidden = !page.plume.length;
// If most paths end, or a tenth break through to a wall, the model is about when they do, so the page opens on that.
const throughWalls = page.exits.filter((exit) => exit.label !== "killed").flatMap((exit) => exit.bins);
if (endedBy(Infinity) > 0.5 || endedBy(Infinity, throughWalls) > 0.1) document.querySelector("header").after(byId("exit-section"));
page.panels.forEach((panel) => append(byId("time"), "option", number(panel.time)));
// The density opens on the last time at which a tenth of the paths are alive, or else on the first.
const opening = Math.max(0, page.panels.filter((panel) => panel.alive >= 0.1).length - 1);
byId("time").selectedIndex = opening;
byId("log").checked = page.panels.length > 0 && towersAtAWall(page.panels[opening]);
page.tables.forEach(addTable);
if (page.sweep) addSweep();
byId("time").addEventListener("change", drawDensity);
byId("log").addEventListener("change", drawDensity);
byId("concentration").addEventListener("change", drawDensity);
byId("concentration").parentElement.hidden = page.kind === "compare" || !page.panels.some(hasConcentration);
window.addEventListener("resize", () => {
  document.querySelectorAll(".chart").forEach((element) => echarts.getInstanceByDom(element)?.resize());
  drawAll();
});
drawAll();
