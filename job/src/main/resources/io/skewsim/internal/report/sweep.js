
// The charts of a sweep. A point is [the case's place among those shown, its estimate, half its error bar].
const HEAT = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];
const MOST_CURVES = 60;
const MOST_CELLS_A_SIDE = 60;
const CELLS_OF_A_CLOUD = 16;

const distinct = (swept) => (swept.numeric ? [...new Set(swept.values)].sort((a, b) => a - b) : [...new Set(swept.values)]);
const label = (value) => (typeof value === "number" ? number(value, 4) : value);

/** If one is chosen both across and up, another goes up. */
function chosenAxes() {
  const across = page.sweep.axes[byId("sweep-x").selectedIndex];
  const others = page.sweep.axes.filter((swept) => swept !== across);
  return { across, others, up: others.find((swept) => swept === page.sweep.axes[byId("sweep-y").selectedIndex]) ?? others[0] };
}

function sweptAxis(swept) {
  const values = distinct(swept);
  if (!swept.numeric) return axis(swept.name, { type: "category", data: values, axisLabel: { hideOverlap: true } });
  return axis(swept.name, values[0] > 0 && values[values.length >> 1] < values.at(-1) / 20 ? { type: "log" } : { scale: true });
}

function errorBars(data) {
  return {
    type: "custom", data, encode: { x: 0, y: [1, 2] }, silent: true, clip: true, z: 1,
    renderItem: (item, api) => {
      const [[x, y1], [, y2]] = [1, 2].map((end) => api.coord([api.value(0), api.value(end)]));
      return { type: "polyline", shape: { points: [[x - 2, y1], [x + 2, y1], [x, y1], [x, y2], [x - 2, y2], [x + 2, y2]] }, style: { stroke: "#7a8594", fill: null } };
    },
  };
}

/** Cases that differ only along the axis are joined, unless they make too many curves. */
function drawAgainst(quantity, index) {
  const { across, others } = chosenAxes();
  const curves = new Map();
  for (const [place, estimate] of quantity.points) {
    const key = JSON.stringify(others.map((swept) => swept.values[place]));
    curves.set(key, [...(curves.get(key) ?? []), [across.values[place], estimate]]);
  }
  const joined = across.numeric && curves.size <= MOST_CURVES;
  const named = others.length > 0 && curves.size <= COLOURS.length;
  const nameOf = (key) => JSON.parse(key).map((value, i) => `${others[i].name} = ${label(value)}`).join(", ");
  const series = [...(joined || named ? curves : [["", [...curves.values()].flat()]])].map(([key, data], i) => ({
    ...line(named ? nameOf(key) : undefined, COLOURS[named ? i : 0], joined ? data.sort((a, b) => a[0] - b[0]) : data, joined ? 1 : 0),
    showSymbol: true, showAllSymbol: true, symbol: "circle", symbolSize: quantity.points.length > 200 ? 2.5 : 5,
  }));
  const bars = quantity.points.map(([place, estimate, margin]) => [across.values[place], estimate - margin, estimate + margin]);
  draw(`against-${index}`, sweptAxis(across), axis("", { scale: true }), [errorBars(bars), ...series]);
}

/** One for each value of a grid; values that are too many share equal cells. */
function cellsOf(swept) {
  const values = distinct(swept);
  if (!swept.numeric || (values.length <= MOST_CELLS_A_SIDE && values.length < swept.values.length)) {
    return { labels: values.map(label), of: (place) => values.indexOf(swept.values[place]) };
  }
  const count = Math.min(CELLS_OF_A_CLOUD, values.length);
  const width = (values.at(-1) - values[0]) / count;
  return {
    labels: Array.from({ length: count }, (_, cell) => label(values[0] + (cell + 0.5) * width)),
    of: (place) => Math.min(count - 1, Math.floor((swept.values[place] - values[0]) / width)),
  };
}

function drawHeatMap(quantity, index) {
  const { across, up } = chosenAxes();
  const [columns, rows] = [cellsOf(across), cellsOf(up)];
  const cells = new Map();
  for (const [place, estimate] of quantity.points) {
    const at = [columns.of(place), rows.of(place)];
    const cell = cells.get(`${at}`) ?? { at, sum: 0, count: 0 };
    cells.set(`${at}`, { at, sum: cell.sum + estimate, count: cell.count + 1 });
  }
  const data = [...cells.values()].map((cell) => [...cell.at, cell.sum / cell.count]);
  const heights = data.map((cell) => cell[2]);
  const [min, max] = [Math.min(...heights), Math.max(...heights)];
  const side = (swept, { labels }) => axis(swept.name, { type: "category", data: labels, axisLabel: { hideOverlap: true } });
  draw(`heat-${index}`, side(across, columns), { ...side(up, rows), nameLocation: "end", nameGap: 10 }, [{ type: "heatmap", data }], {
    grid: { left: 8, right: 70, top: 28, bottom: 28, containLabel: true },
    visualMap: { min, max, text: [number(max, 4), number(min, 4)], right: 0, top: "middle", itemWidth: 10, itemHeight: 110, inRange: { color: HEAT } },
    tooltip: { renderMode: "richText", formatter: ({ value }) => `${columns.labels[value[0]]}, ${rows.labels[value[1]]}: ${number(value[2], 5)}` },
  });
}

function drawSweep() {
  page.sweep.quantities.forEach(drawAgainst);
  if (page.sweep.axes.length > 1) page.sweep.quantities.forEach(drawHeatMap);
}

function addSweep() {
  const { axes, quantities, note, modelCase } = page.sweep;
  const several = axes.length > 1;
  byId("equation-title").textContent += `, in case ${modelCase}`;
  byId("sweep-section").hidden = !quantities.length;
  byId("sweep-note").textContent = note + (several ? " A cell of a heat map is the mean of the cases shown that fall in it." : "");
  const sizes = axes.map((swept) => distinct(swept).length);
  const richest = sizes.indexOf(Math.max(...sizes));
  for (const [id, first, shown] of [["sweep-x", richest, several], ["sweep-y", richest === 0 ? 1 : 0, axes.length > 2]]) {
    axes.forEach((swept) => append(byId(id), "option", swept.name));
    byId(id).selectedIndex = first;
    byId(id).parentElement.hidden = !shown;
    byId(id).addEventListener("change", drawSweep);
  }
  const plots = append(byId("sweep"), "div", "", "plots");
  quantities.forEach((quantity, index) => {
    for (const kind of several ? ["against", "heat"] : ["against"]) {
      const figure = append(plots, "div");
      append(figure, "h3", quantity.name);
      Object.assign(append(figure, "div", "", "chart"), { id: `${kind}-${index}`, role: "img", ariaLabel: quantity.name });
    }
  });
}
