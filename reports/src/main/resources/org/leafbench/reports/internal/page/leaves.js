// The leaves of one row: their sizes, their fill as the tree grew, and a strip in key order.

/** From empty to full. Lightness falls all the way, so the order needs no sense of hue. */
const RAMP = ["#fff7d6", "#f6d37a", "#e69f00", "#2f8fb5", "#06264d"];

class Leaves {
  constructor(section, series, leavesOf, onPick) {
    this.leavesOf = leavesOf;
    this.onPick = onPick;
    this.seriesPicker = picker(
      "Series",
      series.map((each) => each.name),
      (i) =>
        onPick(series[i].rows.find((row) => row.batch === this.row.batch) ?? series[i].rows[0]),
    );
    this.batchPicker = element("span", {});
    this.facts = element("span", { className: "caption" });
    const pair = element("div", { className: "pair" });
    this.missing = element("p", { className: "caption" });
    section.append(
      element("div", { className: "controls" }, this.seriesPicker, this.batchPicker, this.facts),
      pair,
    );
    this.sizes = new Chart(pair);
    this.growth = new Chart(pair);
    this.strip = new Chart(section);
    section.append(this.missing);
  }

  show(row) {
    const { rows, index } = row.series;
    if (this.row?.series !== row.series) {
      this.batchPicker.replaceChildren(
        picker(
          "Batch",
          rows.map((each) => `batch ${each.batch ?? ""}`),
          (i) => this.onPick(rows[i]),
        ),
      );
    }
    this.row = row;
    this.seriesPicker.selectedIndex = index;
    this.batchPicker.firstChild.selectedIndex = rows.indexOf(row);
    const fill = ownFill(row);
    this.facts.textContent = [
      row.capacity == null ? null : `capacity ${whole(row.capacity)}`,
      row.leaves == null ? null : `${whole(row.leaves)} leaves`,
      fill.value == null ? null : `${percent(fill.value)} full (${fill.source})`,
    ]
      .filter(Boolean)
      .join(" · ");
    const leaves = this.leavesOf(row);
    const strip = stripChart(leaves);
    [this.sizes, this.growth, this.strip].forEach((chart) => (chart.subject = rowName(row)));
    // Both take their place in the grid before either is measured.
    const [sizes, growth] = [sizesChart(row, leaves), growthChart(row, leaves)];
    this.growth.figure.hidden = !growth;
    this.sizes.show(
      row.capacity == null ? "Leaves by fill" : "Leaves by size",
      row.trials > 1 ? "The mean over the trials." : "",
      sizes,
    );
    this.growth.show("Fill as the tree grows", "", growth);
    this.strip.show(
      "Leaves in key order",
      `Evenly spaced leaves${row.trials > 1 ? " of the first trial" : ""}, coloured by their fill.`,
      strip,
    );
    this.missing.textContent = whyNoStrip(row, leaves);
  }
}

function whyNoStrip(row, leaves) {
  if (isMeasured(row)) {
    return leaves.strip
      ? ""
      : `${row.engine}'s leaves are not read in key order, so there is no strip of them.`;
  }
  return leaves.simulatedStrip || row.fill == null
    ? ""
    : "The sampling simulator keeps no key order. For a strip of the leaves, run --engine sim:method=replay.";
}

function sizesChart(row, { width, found, expected }) {
  if (!found && !expected) {
    return null;
  }
  const full = row.capacity ?? 100;
  const count = Math.max(
    Math.ceil(full / width),
    ...Object.keys(found ?? {}).map((bar) => Number(bar) + 1),
  );
  const all = Array.from({ length: count }, (_, bar) => bar);
  const label = (bar) => (width > 1 ? `${bar * width + 1}–${(bar + 1) * width}` : `${bar + 1}`);
  const source = ownFill(row).source;
  const layers = [
    found && {
      name: source,
      type: "bar",
      color: COLOURS[0],
      barCategoryGap: "12%",
      data: all.map((bar) => found[bar] ?? 0),
    },
    expected && {
      name: "expected",
      type: "line",
      step: "middle",
      showSymbol: false,
      color: COLOURS[4],
      lineStyle: { width: 1.4 },
      data: all.map((bar) => expected[bar] ?? 0),
    },
  ].filter(Boolean);
  const step = [1, 2, 5, 10, 20, 25, 50, 100].find((each) => count / each <= 7);
  const labelled = (bar) => (bar + 1) % step === 0;
  return () => ({
    xAxis: named(row.capacity == null ? "fill, in percent" : "keys in the leaf", {
      type: "category",
      data: all.map(label),
      axisTick: { alignWithLabel: true, interval: labelled },
      axisLabel: { interval: labelled, formatter: (_, bar) => `${(bar + 1) * width}` },
    }),
    yAxis: { type: "value", minInterval: 1, axisLabel: { formatter: compact } },
    keys: layers.map((layer) => ({
      name: layer.name,
      colour: layer.color,
      icon: layer.step && DASH,
    })),
    series: layers,
    tooltip: { trigger: "axis" },
    tip: (events) => [
      `${events[0].name}${row.capacity == null ? "% full" : " keys"}`,
      ...events.map((event) => `${event.seriesName}: ${compact(event.value)} leaves`),
    ],
  });
}

function growthChart(row, { growth }) {
  const layer = (name, column, style) => ({
    name,
    type: "line",
    showSymbol: growth.length < 2,
    data: growth.filter((at) => at[column] != null).map((at) => [at[0], at[column]]),
    ...style,
  });
  const layers = [
    layer("measured", 1, {
      color: COLOURS[0],
      showSymbol: true,
      symbol: "circle",
      symbolSize: 6,
      icon: "circle",
    }),
    layer(isMeasured(row) ? "simulated twin" : "simulated", 2, {
      color: COLOURS[isMeasured(row) ? 1 : 0],
      lineStyle: { type: isMeasured(row) ? "dashed" : "solid" },
      icon: isMeasured(row) ? DASHES : DASH,
    }),
    layer("expected", 3, { color: COLOURS[4], lineStyle: { width: 1.4 }, icon: DASH }),
    layer("limit", 0, {
      color: GREY,
      lineStyle: { width: 1, type: "dotted" },
      icon: DOTS,
      data: row.limit_fill == null ? [] : growth.map((at) => [at[0], row.limit_fill]),
    }),
  ].filter((each) => each.data.length > 0);
  if (layers.length === 0) {
    return null;
  }
  return () => ({
    xAxis: named("keys", { type: "value", axisLabel: { formatter: compact } }),
    yAxis: fillAxis(),
    keys: layers.map((each) => ({ name: each.name, colour: each.color, icon: each.icon })),
    series: layers,
    tooltip: { trigger: "axis" },
    tip: (events) => [
      `${whole(events[0].value[0])} keys`,
      ...events.map((event) => `${event.seriesName}: ${percent(event.value[1])}`),
    ],
  });
}

function stripChart({ strip, simulatedStrip }) {
  const bands = [
    ["measured", strip],
    ["simulated", simulatedStrip],
  ].filter(([, fills]) => fills);
  if (bands.length === 0) {
    return null;
  }
  const colour = (fill) => echarts.color.lerp(Math.min(1, fill / 100), RAMP);
  // Each band has its own axis, since a twin need not have as many leaves as its engine.
  const band = ([name, fills], i) => ({
    type: "bar",
    xAxisIndex: i,
    yAxisIndex: i + 1,
    barWidth: "104%",
    data: fills.map((fill) => ({
      value: 1,
      name: `${fill}% full (${name})`,
      itemStyle: { color: colour(fill) },
    })),
  });
  const floor = (i) => bands.length - 1 - i;
  return () => ({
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
    keys: [25, 50, 75, 100].map((fill) => ({ name: `${fill}%`, colour: colour(fill) })),
    series: bands.map(band),
    tip: (event) => [event.name],
  });
}
