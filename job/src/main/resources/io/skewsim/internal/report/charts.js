"use strict";
// Whatever comes from the model file reaches the page through textContent alone.
const page = JSON.parse(document.getElementById("data").textContent);
const COLOURS = ["#0b62b0", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b4fb0", "#8c6d31"];
const byId = (id) => document.getElementById(id);

function append(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? "";
  element.className = className ?? "";
  return element;
}

function number(value, digits = 12) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded);
}

function axis(name, options) {
  return {
    type: "value", name, nameLocation: "middle", nameGap: 26, axisLine: { onZero: false },
    axisLabel: { formatter: (value) => number(value), hideOverlap: true },
    splitLine: { lineStyle: { color: "#eef0f3" } }, ...options,
  };
}

/** Its ends are exact and seldom round, so they get no label. */
function fixedAxis(name, min, max) {
  const fixed = axis(name, { min, max });
  return { ...fixed, axisLabel: { ...fixed.axisLabel, showMinLabel: min === 0, showMaxLabel: false } };
}

function draw(id, xAxis, yAxis, series, more = {}) {
  const element = byId(id);
  const chart = echarts.getInstanceByDom(element) ?? echarts.init(element, null, { renderer: "svg" });
  const names = [...new Set(series.map((one) => one.name).filter(Boolean))];
  const legendRows = Math.ceil((names.join("").length * 7 + names.length * 40) / element.clientWidth);
  chart.setOption({
    animation: false, xAxis, yAxis, series,
    grid: { left: 8, right: 18, top: 14 + 24 * legendRows, bottom: 28, containLabel: true },
    legend: { data: names, itemWidth: 16, itemHeight: 4, icon: "rect" },
    tooltip: { trigger: "axis", renderMode: "richText", formatter: tooltip },
    ...more,
  }, true);
}

function tooltip(points) {
  const named = points.filter((point) => !point.seriesName.startsWith("series") && point.value[1] !== null);
  const lines = named.map((point) => `${point.seriesName}: ${number(point.value[1], 5)}`);
  const at = points[0].value[0];
  return [typeof at === "number" ? number(at, 7) : at, ...new Set(lines)].join("\n");
}

function line(name, colour, data, width = 1.6) {
  return { type: "line", name, data, showSymbol: false, color: colour, lineStyle: { width } };
}
