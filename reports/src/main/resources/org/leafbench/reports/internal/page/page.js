// Reads the figures that PageData.java wrote, and puts the page together.

const COST = /^(simulated_|expected_)?(page_writes|page_reads|log_bytes)$/;

/** The sections whose charts take the whole width. */
const TALL = ["size", "fill", "cost"];

function readData() {
  const lines = document.getElementById("data").textContent.trimEnd().split("\n");
  const data = JSON.parse(lines.at(-1));
  const rows = data.rows.map((values, place) => ({
    ...Object.fromEntries(data.columns.map(([name], i) => [name, values[i]])),
    place,
  }));
  // A cell's cost is saved for the whole tree, and shown for each key.
  for (const column of data.columns.filter(([name]) => COST.test(name))) {
    const [total] = column;
    column[0] = `${total}_per_key`;
    rows.forEach((row) => (row[column[0]] = row[total] == null ? null : row[total] / row.keys));
  }
  data.cliffs.forEach((i) => (rows[i].cliff = true));
  let next = 0;
  data.series.forEach((series, index) => {
    Object.assign(series, { index, rows: rows.slice(next, (next += series.size)) });
    series.rows.forEach((row) => (row.series = series));
  });
  const charts = (packed) => packed.map((chart) => unpack(chart, data.looks, rows));
  return { ...data, rows, charts, chartsOf: (row) => charts(JSON.parse(lines[row.place])) };
}

function section(id) {
  return Object.assign(document.getElementById(id), { hidden: false });
}

/** The charts that set rows against each other. Bars follow the rows on show in the table. */
class Overviews {
  view = 0;

  constructor(data, onPick) {
    this.data = data;
    const names = data.views.map((view) => view.name);
    const choose = (view) => {
      this.view = view;
      this.draw();
    };
    const ids = new Set(data.views.flatMap((view) => Object.keys(view.sections)));
    const homes = [...(names.length > 1 ? ["evidence"] : []), "forecast", "size"];
    this.home = homes.find((id) => ids.has(id)) ?? "fill";
    section(this.home).append(
      element(
        "div",
        { className: "controls", hidden: names.length < 2 },
        picker(data.kind === "explain" ? "Index on show" : "Series on show", names, choose),
      ),
    );

    this.shelves = [...ids].map((id) => [id, new Shelf(section(id), onPick)]);
  }

  follow(shown) {
    const first = !this.shown;
    this.shown = shown;
    if (first || this.hasBars) {
      this.draw();
    }
  }

  draw() {
    const { views, charts, rows } = this.data;
    const shelved = this.shelves.map(([id]) => charts(views[this.view].sections[id] ?? []));
    this.hasBars = shelved.flat().some((chart) => chart.form.endsWith("BARS"));
    const paged = this.hasBars && this.shown.length < rows.length;
    const note = paged ? "The rows on show in the table below. " : "";
    this.shelves.forEach(([id, shelf], i) => {
      section(id).hidden = shelved[i].length === 0 && id !== this.home;
      shelf.show(shelved[i], { shown: this.shown, note, tall: TALL.includes(id) });
    });
  }
}

function showPage(data) {
  const { kind, rows, series } = data;
  const closer = ["compare", "explain", "paper"].includes(kind)
    ? null
    : new Leaves(section("leaves"), series, data.chartsOf, pick);
  const overviews = new Overviews(data, pick);
  const table = new Table(
    section("table"),
    data.columns,
    rows,
    (shown) => overviews.follow(shown),
    (row) => {
      pick(row);
      closer?.facts.scrollIntoView({ behavior: "smooth" });
    },
  );
  pick(rows[0]);

  function pick(row) {
    closer?.show(row);
    table.mark(row);
  }
}

/** Where the browser refuses the clipboard, the code is selected for the reader to copy. */
function offerCopy(code) {
  const button = element("button", {}, "Copy");
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      button.textContent = "Selected";
    }
  };
  code.closest(".code").prepend(button);
}

document.querySelectorAll(".code code").forEach(offerCopy);
const data = readData();
if (data.rows.length > 0) {
  showPage(data);
}
