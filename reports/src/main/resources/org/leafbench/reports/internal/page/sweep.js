// Charts against the batch length, with a colour for each series.

/** With more batches than this, marks give way to lines. */
const DENSE = 40;

const DASH = "path://M0 0H18V2H0Z";
const DASHES = "path://M0 0H7V2H0ZM11 0H18V2H11Z";
const DOTS = "path://M0 0H2V2H0ZM5 0H7V2H5ZM11 0H13V2H11ZM16 0H18V2H16Z";
const CROSS = "path://M0 1L1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5Z";
const RING = "path://M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5ZM1 5A4 4 0 1 0 9 5A4 4 0 1 0 1 5Z";
const PIN = "path://M0 0H10L5 9Z";

const DOT = { symbol: "circle", size: 7, joined: true };
const SQUARE = { symbol: "rect", size: 7, joined: true };
const LINE = { symbol: DASH, size: [22, 2], line: "solid", icon: DASH };

/** What can be drawn of a row. A mark with a `line` becomes one in a dense sweep. */
const FILL_MARKS = [
  { name: "measured", of: (row) => (isMeasured(row) ? row.fill : null), ...DOT, error: true },
  { name: "simulated", of: (row) => (isMeasured(row) ? null : row.fill), ...SQUARE, error: true },
  {
    name: "simulated twin",
    of: (row) => (isMeasured(row) ? row.simulated_fill : null),
    symbol: RING,
    size: 14,
    line: "dotted",
    icon: DOTS,
  },
  { name: "expected", of: (row) => row.expected_fill, ...LINE },
  {
    name: "limit",
    of: (row) => (row.fill == null ? row.limit_fill : null),
    symbol: CROSS,
    size: 9,
    line: "dotted",
    icon: DOTS,
  },
  {
    name: "bound",
    of: (row) => row.bound_fill,
    symbol: "diamond",
    size: 9,
    line: "dashed",
    icon: DASHES,
  },
  {
    name: "50% cliff",
    of: (row) => (row.cliff ? ownFill(row).value : null),
    symbol: PIN,
    size: 10,
    offset: [0, -14],
    colour: "#1b1f24",
  },
];
const RATE_MARKS = [
  { name: "engine", of: (row) => (isMeasured(row) ? row.keys_per_second : null), ...DOT },
  { name: "simulator", of: (row) => (isMeasured(row) ? null : row.keys_per_second), ...SQUARE },
];
const LATENCY_MARKS = [
  { name: "median", of: (row) => row.latency_p50_seconds, ...DOT },
  {
    name: "99th percentile",
    of: (row) => row.latency_p99_seconds,
    symbol: "triangle",
    size: 8,
    line: "dashed",
    icon: DASHES,
  },
];
const pairMarks = (column) => [
  {
    name: "before",
    of: (row) => row[`before_${column}`],
    symbol: RING,
    size: 13,
    line: "dashed",
    icon: DASHES,
  },
  { name: "after", of: (row) => row[`after_${column}`], ...DOT },
];

const hasMark = (rows, mark) => rows.some((row) => mark.of(row) != null);

/** Returns the builder of a chart, or nothing if no series has any of the marks. */
function sweep(group, marks, yAxis, plot) {
  const rows = group.flatMap((series) => series.rows);
  const present = marks.filter((mark) => hasMark(rows, mark));
  if (present.length === 0) {
    return null;
  }
  const batches = [...new Set(rows.map((row) => row.mean_batch))].sort((a, b) => a - b);
  const dense = batches.length > DENSE;
  const varying = rows.some((row) => !/^\d+$/.test(row.batch));
  const log = batches.at(-1) > 30 * batches[0] && batches[batches.length >> 1] < batches.at(-1) / 3;

  return (width, off) => ({
    plot: width < 500 ? Math.min(plot, 300) : plot,
    zoom: dense,
    xAxis: named(
      varying ? "mean batch length" : "batch length",
      log
        ? logAxis(batches)
        : { type: "value", scale: true, minInterval: 1, axisLabel: { hideOverlap: true } },
    ),
    yAxis,
    keys: [
      ...(group.length > 1
        ? group.map((series, i) => ({ name: series.name, colour: COLOURS[i] }))
        : []),
      ...present.map((mark) => ({
        name: markName(mark),
        icon: (dense && mark.icon) || mark.symbol,
        colour: colourOf(mark, group, 0, true),
      })),
    ],
    series: group.flatMap((series, i) =>
      off.has(series.name)
        ? []
        : present
            .filter((mark) => !off.has(markName(mark)) && hasMark(series.rows, mark))
            .flatMap((mark) => drawn(series.rows, mark, colourOf(mark, group, i), dense)),
    ),
  });
}

function logAxis(batches) {
  return {
    type: "log",
    min: 10 ** Math.floor(Math.log10(batches[0])),
    max: 1.1 * batches.at(-1),
    minorTick: { show: true, splitNumber: 9 },
    axisLabel: { formatter: compact, showMaxLabel: false },
  };
}

/** The space keeps a mark's entry in the legend apart from a series of the same name. */
const markName = (mark) => `${mark.name} `;

/** A lone series has the colours to itself, and spends them on its marks. */
function colourOf(mark, group, index, inLegend) {
  if (mark.colour) {
    return mark.colour;
  }
  if (group.length > 1) {
    return inLegend ? GREY : COLOURS[index];
  }
  return mark.joined
    ? COLOURS[0]
    : ({ expected: COLOURS[4], bound: COLOURS[2] }[mark.name] ?? COLOURS[1]);
}

function drawn(unsorted, mark, colour, dense) {
  const rows = [...unsorted].sort((a, b) => a.mean_batch - b.mean_batch);
  // A function keeps ECharts from copying the row, and all that it refers to.
  const point = (row) => ({ value: [row.mean_batch, mark.of(row) ?? "-"], row: () => row });
  const shown = rows.filter((row) => mark.of(row) != null);
  const line = (data, lineStyle) => ({
    type: "line",
    data,
    color: colour,
    showSymbol: false,
    silent: true,
    lineStyle,
  });
  if (dense && mark.line) {
    const hoverable = {
      silent: false,
      showSymbol: rows.every((row) => row.fill == null),
      symbolSize: 5,
      itemStyle: { opacity: 0 },
    };
    return [{ ...line(rows.map(point), { width: 1.2, type: mark.line }), ...hoverable, z: 4 }];
  }
  const layers = [
    {
      type: "scatter",
      data: shown.map(point),
      symbol: mark.symbol,
      symbolSize: dense && !mark.offset ? 4 : mark.size,
      symbolOffset: mark.offset,
      itemStyle: { color: colour, opacity: dense && !mark.offset ? 0.6 : 1 },
      z: 3,
    },
  ];
  // Distributions of different kinds lie on no one curve.
  const oneKind = new Set(rows.map((row) => row.batch.replace(/:.*|\d+/, ""))).size === 1;
  if (mark.joined && !dense && oneKind) {
    layers.push(line(shown.map(point), { width: 1, opacity: 0.3 }));
  }
  if (mark.error) {
    const bar = (row) =>
      [-1, 1, NaN].map((side) => [row.mean_batch, row.fill + side * row.fill_stderr]);
    layers.push(
      line(shown.filter((row) => row.fill_stderr > 0).flatMap(bar), { width: dense ? 0.6 : 1.5 }),
    );
  }
  return layers;
}
