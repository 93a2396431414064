// Charts with a bar for each row, for results that no batch length spreads out.

const BAR_HEIGHT = 26;

/** Returns the builder of a chart, or nothing if no row has any of the marks. */
function bars(rows, marks, xAxis, format) {
  const present = marks.filter((mark) => !mark.offset && hasMark(rows, mark));
  if (present.length === 0) {
    return null;
  }
  // Theory alone has nothing found to draw, so its expected fill is the bar.
  const isBar = (mark) =>
    mark.joined || (mark === present[0] && !present.some((other) => other.joined));
  const colour = (mark) =>
    isBar(mark)
      ? COLOURS[mark.symbol === "rect" || !mark.joined ? 5 : 0]
      : colourOf({ ...mark, colour: mark.symbol === DASH ? "#1b1f24" : null }, [], 0);
  const symbol = (mark) => (mark.symbol === DASH ? "path://M0 0H2V18H0Z" : mark.symbol);
  const layer = (mark) => ({
    data: rows.map((row, i) => ({ value: [mark.of(row) ?? "-", i], row: () => row })),
    itemStyle: { color: colour(mark), opacity: 1 },
    ...(isBar(mark)
      ? { type: "bar", barWidth: 14, barGap: "-100%" }
      : {
          type: "scatter",
          symbol: symbol(mark),
          symbolSize: mark.symbol === DASH ? [2, 20] : mark.size,
          z: 3,
        }),
  });
  const value = (row) =>
    present
      .filter(isBar)
      .map((mark) => mark.of(row))
      .find((found) => found != null);
  const labels = (data, position) => ({
    type: "category",
    data,
    position,
    inverse: true,
    axisTick: { show: false },
    axisLine: { show: false },
  });
  return (width, off) => ({
    plot: BAR_HEIGHT * rows.length + 36,
    grid: { right: 4 },
    xAxis: { ...xAxis, splitNumber: width < 600 ? 2 : 5 },
    yAxis: [
      labels(
        rows.map(
          (row) => shorten(row.series.name, Math.floor(width / 18)) + (row.cliff ? " ▼" : ""),
        ),
        "left",
      ),
      labels(
        rows.map((row) => (value(row) == null ? "" : format(value(row)))),
        "right",
      ),
    ],
    keys: present.map((mark) => ({
      name: mark.name,
      colour: colour(mark),
      icon: isBar(mark) ? null : symbol(mark),
    })),
    series: present.filter((mark) => !off.has(mark.name)).map(layer),
  });
}
