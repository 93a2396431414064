// Turns the axes and layers of a chart, as Chart.java describes them, into ECharts' terms.

const GREY = "#59636e";
const LINE_ICONS = {
  SOLID: "path://M0 0H18V2H0Z",
  DASHED: "path://M0 0H7V2H0ZM11 0H18V2H11Z",
  DOTTED: "path://M0 0H2V2H0ZM5 0H7V2H5ZM11 0H13V2H11ZM16 0H18V2H16Z",
};
const FORMATS = { NUMBER: compact, COUNT: compact, RATIO: percent, SECONDS: millis, BYTES: bytes };

/** Undoes ChartData.java's packing. */
function unpack([look, ...layers], looks, rows) {
  const point = (packed, place) => {
    const [x, y, row, low = y] = Array.isArray(packed) ? packed : [place, packed];
    return { x, y, low, row: rows[row] };
  };
  return {
    ...looks[look],
    layers: looks[look].layers.map((layer, i) => {
      const segments = layers[i].map((segment) => segment.map(point));
      return { ...layer, segments, points: segments.flat() };
    }),
  };
}

function valueAxis({ unit, scale }) {
  const formatter =
    unit === "RATIO" ? (ratio) => `${Number((100 * ratio).toFixed(1))}%` : FORMATS[unit];
  return {
    type: scale === "LOG" ? "log" : "value",
    scale: scale === "FITTED",
    // Round ticks must not take a fill past 100%.
    max: ({ max }) => (unit === "RATIO" && max > 0.97 && max <= 1 ? 1 : null),
    minInterval: { RATIO: 0.005, COUNT: 1 }[unit],
    axisLabel: { margin: 14, hideOverlap: true, formatter },
  };
}

const named = (name, axis) => ({
  name,
  nameLocation: "middle",
  nameGap: 30,
  splitLine: { show: false },
  ...axis,
});

/** The space keeps a layer's entry in the legend apart from a group of the same name. */
const keyName = (layer) => `${layer.name} `;

/** A tooltip that lists every layer must say which group each is of. */
const seriesName = (layer) => (layer.group ? `${layer.group}, ${layer.name}` : layer.name);

const visible = (layers, off) =>
  layers.filter((layer) => !off.has(layer.group) && !off.has(keyName(layer)));

/** Where colours stand for groups, the legend has an entry for each, and its symbols are grey. */
function legendKeys(layers) {
  const firsts = (key) =>
    [...new Set(layers.map(key))].map((name) => layers.find((layer) => key(layer) === name));
  return [
    ...firsts((layer) => layer.group)
      .filter((layer) => layer.group)
      .map((layer) => ({ name: layer.group, colour: layer.colour })),
    ...firsts(keyName).map((layer) => ({
      name: keyName(layer),
      colour: layer.group ? GREY : layer.colour,
      icon: layer.path ? `path://${layer.path}` : LINE_ICONS[layer.stroke],
    })),
  ];
}

/** A function keeps ECharts from copying the row, and all that it refers to. */
const datum = (value, row) => ({ value, row: row && (() => row) });

const symbolsOf = (layer) => ({
  symbol: `path://${layer.path}`,
  symbolSize: layer.size,
  symbolKeepAspect: true,
  symbolOffset: [0, -layer.lift],
  itemStyle: { color: layer.colour, opacity: layer.opacity },
});

const strokeOf = (layer) => ({
  type: "line",
  color: layer.colour,
  showSymbol: false,
  lineStyle: { type: layer.stroke.toLowerCase(), width: layer.width, opacity: layer.opacity },
});

/** Returns the ECharts series of one layer of a plot. */
function plotted(layer) {
  const top = (points) => points.map((point) => datum([point.x, point.y], point.row));
  const apart = (outline) =>
    layer.segments.flatMap((points, i) => [...(i ? [[points[0].x, NaN]] : []), ...outline(points)]);
  if (layer.stroke === "BAND") {
    // The area under the way back cancels the area under the way out, which leaves the band.
    // A point's third value is the band's height, for the tooltip.
    const edge = (points, side) =>
      points.map((point) => [point.x, point[side], point.y - point.low]);
    const around = (points) => [...edge(points, "y"), ...edge(points, "low").reverse()];
    return {
      ...strokeOf(layer),
      name: seriesName(layer),
      data: apart(around),
      areaStyle: { opacity: layer.opacity, origin: "start" },
    };
  }
  if (layer.stroke === "NONE") {
    return {
      type: "scatter",
      name: seriesName(layer),
      data: top(layer.points),
      ...symbolsOf(layer),
      z: 3,
    };
  }
  const line = { ...strokeOf(layer), name: seriesName(layer), data: apart(top) };
  if (layer.path) {
    return { ...line, ...symbolsOf(layer), showSymbol: true };
  }
  // Unseen symbols let the reader pick a row on a bare line, and a lone point has no line to show.
  return layer.points[0].row
    ? { ...line, showSymbol: true, symbolSize: 5, itemStyle: { opacity: 0 }, z: 4 }
    : { ...line, silent: true, showSymbol: layer.points.length === 1 };
}
