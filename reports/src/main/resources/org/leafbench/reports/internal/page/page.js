// Reads the figures that PageData.java wrote, and puts the page together.

function readData() {
  const lines = document.getElementById("data").textContent.split("\n");
  const data = JSON.parse(lines[0]);
  const rows = data.rows.map((values, line) => ({
    ...Object.fromEntries(data.columns.map(([name], i) => [name, values[i]])),
    line: line + 1,
  }));
  data.cliffs.forEach((i) => (rows[i].cliff = true));
  let next = 0;
  data.series.forEach((series, index) => {
    Object.assign(series, { index, rows: rows.slice(next, (next += series.size)) });
    series.rows.forEach((row) => (row.series = series));
  });
  return { ...data, rows, leavesOf: (row) => JSON.parse(lines[row.line]) };
}

function section(id, shown = true) {
  return Object.assign(document.getElementById(id), { hidden: !shown });
}

/** Returns the charts that set rows against each other: where each goes, and what it draws. */
function overviews({ kind, rows }, onPick) {
  const compared = kind === "compare";
  // How fast a rule is simulated says nothing of the rule.
  const rate = kind === "advise" ? [] : compared ? pairMarks("keys_per_second") : rateMarks(rows);
  const pair = element("div", { className: "pair" });
  section(
    "speed",
    rate.some((mark) => hasMark(rows, mark)),
  ).append(pair);
  const errors = rows.some((row) => row.fill_stderr != null);
  return [
    {
      title: "Leaf fill",
      chart: new Chart(section("fill"), onPick),
      marks: compared ? pairMarks("fill") : FILL_MARKS,
      format: percent,
      errors,
    },
    {
      title: "Keys inserted a second",
      chart: new Chart(pair, onPick),
      marks: rate,
      format: compact,
    },
    {
      title: "Transaction latency",
      chart: new Chart(pair, onPick),
      marks: LATENCY_MARKS,
      format: millis,
    },
  ];
}

/** Beside an engine, the simulator is so fast that it would flatten the chart. */
const rateMarks = (rows) => RATE_MARKS.filter((mark) => hasMark(rows, mark)).slice(0, 1);

function showSweeps(views, { kind, series }) {
  const groups = [];
  for (let i = 0; i < series.length; i += COLOURS.length) {
    groups.push(series.slice(i, i + COLOURS.length));
  }
  const show = (at) => {
    for (const { title, chart, marks, format, errors } of views) {
      const isFill = format === percent;
      chart.subject = groups[at].length === 1 && kind === "compare" ? groups[at][0].name : null;
      const axis = isFill
        ? fillAxis()
        : { type: "log", axisLabel: { margin: 14, formatter: format } };
      const caption = errors ? "Bars are one standard error. Pick a point to see its leaves." : "";
      chart.show(
        isFill ? `${title} against batch length` : title,
        caption,
        sweep(groups[at], marks, axis, isFill ? 380 : 260),
      );
    }
  };
  const names = groups.map((group) =>
    group.length > 1 ? `${group[0].name} … ${group.at(-1).name}` : group[0].name,
  );
  views[0].chart.figure.before(
    element(
      "div",
      { className: "controls", hidden: groups.length < 2 },
      picker("Series on show", names, show),
    ),
  );
  show(0);
}

function showBars(views, rows, all) {
  const paged = rows.length < all.length ? "The rows on show in the table below. " : "";
  for (const { title, chart, marks, format } of views) {
    const axis =
      format === percent
        ? { ...fillAxis(), scale: false, max: 1 }
        : { type: "value", axisLabel: { formatter: format } };
    const cliffs = rows.some((row) => row.cliff) ? "▼ is on the 50% cliff." : "";
    chart.show(title, paged + cliffs, bars(rows, marks, axis, format));
  }
}

function showPage(data) {
  const { kind, rows, series } = data;
  const closer =
    kind === "compare" ? null : new Leaves(section("leaves"), series, data.leavesOf, pick);
  const views = overviews(data, pick);
  const swept = series.some((each) => each.size > 1);
  const table = new Table(
    section("table"),
    data.columns,
    rows,
    (shown) => swept || showBars(views, shown, rows),
    (row) => {
      pick(row);
      closer?.facts.scrollIntoView({ behavior: "smooth" });
    },
  );
  if (swept) {
    showSweeps(views, data);
  }
  pick(rows[0]);

  function pick(row) {
    closer?.show(row);
    table.mark(row);
  }
}

const data = readData();
if (data.rows.length > 0) {
  showPage(data);
}
