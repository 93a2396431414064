// The ECharts option for each form of chart. Each takes the chart, its width, the entries of the
// legend that are switched off, and what the page around it has on show.

const BAR_HEIGHT = 26;

/** In a narrower chart, a label stands above its bar, where it has the whole width. */
const NARROW = 600;

/** From empty to full. Lightness falls all the way, so the order needs no sense of hue. */
const RAMP = ["#fcfbfe", "#ebe7f5", "#cbc4e6", "#8a6fc2", "#3f1a78"];

const FORMS = { PLOT: plot, HISTOGRAM: histogram, BARS: bars, SORTED_BARS: bars, STRIP: strip };

/** Returns a tooltip that lists every layer's value at one place on the horizontal axis. */
const axisTip = ({ x, y }) => ({
  tooltip: { trigger: "axis" },
  tip: (events) => [
    `${x.name}: ${x.labels.length ? events[0].name : (x.unit === "RATIO" ? percent : whole)(events[0].value[0])}`,
    // Both edges of a band give the same line.
    ...new Set(
      events.map((event) => `${event.seriesName}: ${FORMATS[y.unit](event.value.at(-1))}`),
    ),
  ],
});

/** ECharts puts ticks at round decimal numbers, which are not round in KiB or MiB. */
function binaryTicks({ unit, scale }, points) {
  const most = points.reduce((high, point) => Math.max(high, point.y), 0);
  if (unit !== "BYTES" || scale !== "FROM_ZERO" || most < 4096) {
    return {};
  }
  const interval = 2 ** Math.ceil(Math.log2(most / 8));
  return { interval, max: interval * Math.ceil(most / interval) };
}

function plot(chart, width, off, { tall }) {
  const points = chart.layers.flatMap((layer) => layer.points);
  const xAxis = valueAxis(chart.x);
  if (chart.x.scale === "LOG") {
    const end = (pick) => points.map((point) => point.x).reduce((a, b) => pick(a, b));
    xAxis.min = 10 ** Math.floor(Math.log10(end(Math.min)));
    xAxis.max = 1.1 * end(Math.max);
    xAxis.minorTick = { show: true, splitNumber: 9 };
    xAxis.axisLabel.showMaxLabel = false;
  }
  return {
    plot: tall ? (width < 500 ? 300 : 380) : 260,
    zoom: chart.x.zoom,
    xAxis: named(chart.x.name, xAxis),
    yAxis: { ...valueAxis(chart.y), ...binaryTicks(chart.y, points) },
    keys: legendKeys(chart.layers),
    series: visible(chart.layers, off).map(plotted),
    ...(points.some((point) => point.row) ? {} : axisTip(chart)),
  };
}

function histogram(chart, width, off) {
  const { labels } = chart.x;
  const step = [1, 2, 5, 10, 20, 25, 50, 100].find((each) => labels.length / each <= 7);
  const labelled = (bar) => (bar + 1) % step === 0;
  const drawn = (layer) => {
    const heights = new Map(layer.points.map((point) => [point.x, point.y]));
    return {
      name: layer.name,
      data: labels.map((_, bar) => [bar, heights.get(bar) ?? 0]),
      ...(layer.stroke === "BAR"
        ? { type: "bar", color: layer.colour, barCategoryGap: "12%" }
        : { ...strokeOf(layer), step: "middle" }),
    };
  };
  return {
    xAxis: named(chart.x.name, {
      type: "category",
      data: labels,
      axisTick: { alignWithLabel: true, interval: labelled },
      axisLabel: { interval: labelled, formatter: (range) => range.split("–").at(-1) },
    }),
    yAxis: valueAxis(chart.y),
    keys: legendKeys(chart.layers),
    series: visible(chart.layers, off).map(drawn),
    ...axisTip(chart),
  };
}

function bars(chart, width, off, { shown }) {
  const heights = (layers) =>
    new Map(layers.flatMap((layer) => layer.points.map((point) => [point.row, point.y])));
  const lengths = heights(chart.layers.filter((layer) => layer.stroke === "BAR"));
  const length = (row) => lengths.get(row) ?? Number.MAX_VALUE;
  // The later caches of a sweep have no bars of their own.
  const rows = shown.filter((row) => row.place < chart.x.labels.length);
  if (chart.form === "SORTED_BARS") {
    rows.sort((a, b) => length(a) - length(b));
  }
  const drawn = (layer) => {
    const values = heights([layer]);
    return {
      data: rows.map((row, i) => datum([values.get(row) ?? "-", i], row)),
      ...(layer.stroke === "BAR"
        ? { type: "bar", color: layer.colour, barWidth: 14, barGap: "-100%" }
        : { type: "scatter", ...symbolsOf(layer), z: 3 }),
    };
  };
  const labels = (position, text) => ({
    type: "category",
    data: rows.map(text),
    position,
    inverse: true,
    axisTick: { show: false },
    axisLine: { show: false },
  });
  const narrow = width < NARROW;
  const names = rows.map((row) => chart.x.labels[row.place].replace(/\s/g, " "));
  const most = Math.floor(narrow ? (width - 70) / 7 : width / 18);
  const above = { inside: true, margin: 0, verticalAlign: "bottom", padding: [0, 0, 12, 0] };
  return {
    plot: (BAR_HEIGHT + (narrow ? 16 : 0)) * rows.length + 36,
    grid: { left: 12, right: 4 },
    xAxis: {
      ...valueAxis(chart.y),
      max: chart.y.unit === "RATIO" ? 1 : null,
      splitNumber: narrow ? 2 : 5,
    },
    yAxis: [
      {
        ...labels("left", (_, i) => shorten(names[i], most, names)),
        axisLabel: narrow ? above : {},
      },
      labels("right", (row) => (lengths.has(row) ? FORMATS[chart.y.unit](length(row)) : "")),
    ],
    keys: legendKeys(chart.layers),
    series: visible(chart.layers, off).map(drawn),
  };
}

function strip({ layers }) {
  const bands = layers.map((layer) => [layer.name, layer.points.map((point) => point.y)]);
  const colour = (fill) => echarts.color.lerp(Math.min(1, fill), RAMP);
  const label = (fill) => `${Math.round(100 * fill)}%`;
  // Each band has its own axis, since a twin need not have as many leaves as its engine.
  const band = ([name, fills], i) => ({
    type: "bar",
    xAxisIndex: i,
    yAxisIndex: i + 1,
    barWidth: "104%",
    data: fills.map((fill) => ({
      value: 1,
      name: `${label(fill)} full (${name})`,
      itemStyle: { color: colour(fill) },
    })),
  });
  const floor = (i) => bands.length - 1 - i;
  return {
    plot: 44 * bands.length + 14,
    grid: { right: 4 },
    xAxis: bands.map(([, fills]) => ({
      type: "category",
      data: fills.map((_, i) => i),
      axisLabel: { show: false },
      show: false,
    })),
    yAxis: [
      {
        type: "category",
        data: bands.map(([name]) => name),
        inverse: true,
        axisTick: { show: false },
        axisLine: { show: false },
      },
      ...bands.map((_, i) => ({
        type: "value",
        show: false,
        axisLabel: { show: false },
        min: -floor(i) * 1.1,
        max: 1 + i * 1.1,
      })),
    ],
    keys: [0.25, 0.5, 0.75, 1].map((fill) => ({ name: label(fill), colour: colour(fill) })),
    series: bands.map(band),
    tip: (event) => [event.name],
  };
}
