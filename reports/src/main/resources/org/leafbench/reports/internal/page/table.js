// All the rows, a page at a time, to sort and to filter.

const PAGE = 25;

/** A longer text wraps in its cell. */
const LONG = 14;
const LEFT_OUT = new Set(
  `mean_batch fill_min fill_max caveat latency_p95_seconds sql locks why_no_theory cost_note
  finding evidence advice action`.split(/\s+/),
);

function cellText([name, kind], value) {
  if (value == null) {
    return "";
  }
  if (name.endsWith("_per_operation")) {
    return value.toFixed(5);
  }
  if (name === "growth" || name === "gain_gone_at") {
    return `+${Number((100 * value).toFixed(2))}%`;
  }
  if (name === "recommended") {
    return value ? "yes" : "";
  }
  if (kind === "RATIO") {
    return /stderr|change/.test(name) ? points(value) : percent(value);
  }
  if (/bytes_per_(row|key)$/.test(name)) {
    return tenths(value);
  }
  if (name.endsWith("_per_key")) {
    return pages(value);
  }
  if (kind === "COUNT" || kind === "NUMBER") {
    return name.endsWith("_seconds")
      ? millis(value)
      : name.endsWith("_bytes")
        ? bytes(value)
        : whole(value);
  }
  return kind === "FLAG" ? (value ? "yes" : "no") : value;
}

/** What names a row and then its fill come first, so that a phone shows them without scrolling. */
const FIRST = `
  rank change row r_over_b engine policy workload key index_kind schema table index before after churn on_delete batch cache
  cure growth space_saved bound_fill_min limit_fill_min bound_fill_max limit_fill_max
  fill source bytes_per_row simulated_bytes_per_row index_bytes fill_stderr reclaimable_bytes
  before_fill after_fill fill_change fill_change_stderr before_bytes_per_row after_bytes_per_row
  before_leaf_bytes after_leaf_bytes before_reclaimable_bytes after_reclaimable_bytes
  page_writes_per_key log_bytes_per_key page_reads_per_key
  averaged_fill simulated_fill expected_fill limit_fill bound_fill capacity
  live_keys dead_entries free_pages splits_per_operation merges_per_operation
`
  .trim()
  .split(/\s+/);

function shownColumns(columns) {
  const place = ([name]) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  return columns.filter(([name]) => !LEFT_OUT.has(name)).sort((a, b) => place(a) - place(b));
}

// Splits and merges are the simulator's, even in a row that was measured.
const heading = (name) =>
  name
    .replace(/(?<!leaf|index|file|row)_(seconds|bytes)$/, "")
    .replace(/^(?=\w+_per_operation$)/, "simulated_")
    .replaceAll("_", " ");

class Table {
  page = 0;

  /** `onPage` hears of the rows on show, and `onPick` of a click on one. */
  constructor(section, columns, rows, onPage, onPick) {
    const all = shownColumns(columns);
    const same = all.filter(
      ([name]) =>
        rows.length > 1 &&
        !/fill|^source|_per_key$/.test(name) &&
        rows.every((row) => row[name] === rows[0][name]),
    );
    const shared = same
      .map((column) => `${heading(column[0])} ${cellText(column, rows[0][column[0]])}`)
      .join(", ");
    Object.assign(this, {
      columns: all.filter(
        (column) =>
          !same.includes(column) &&
          !(column[0] === "after" && rows.every((row) => row.after === row.before)),
      ),
      sorted: rows,
      onPage,
      onPick,
    });
    const turn = (label, step) =>
      element("button", { onclick: () => this.draw(this.page + step) }, label);
    this.filter = element("input", {
      type: "search",
      placeholder: "Filter",
      ariaLabel: "Filter",
      oninput: () => this.draw(0),
    });
    this.previous = turn("Previous", -1);
    this.next = turn("Next", 1);
    this.position = element("span", { className: "caption" });
    this.headings = this.columns.map((column, i) =>
      element(
        "th",
        { className: column[1].toLowerCase(), scope: "col" },
        element("button", { onclick: () => this.sort(i) }, heading(column[0])),
      ),
    );
    this.body = element("tbody", {});
    section.append(
      element("p", { className: "caption" }, shared && `In every row: ${shared}.`),
      element(
        "div",
        { className: "controls", hidden: rows.length <= PAGE },
        this.filter,
        this.previous,
        this.next,
        this.position,
      ),
      element(
        "div",
        { className: "scroll", tabIndex: 0 },
        element("table", {}, element("thead", {}, element("tr", {}, ...this.headings)), this.body),
      ),
    );
    this.draw(0);
  }

  sort(at) {
    const sign = this.headings[at].ariaSort === "ascending" ? -1 : 1;
    this.headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    this.headings[at].ariaSort = sign > 0 ? "ascending" : "descending";
    const [name, kind] = this.columns[at];
    const key = kind === "LABEL" ? "mean_batch" : name;
    const order =
      kind === "TEXT" ? new Intl.Collator("en", { numeric: true }).compare : (a, b) => a - b;
    // Rows without a value come last, whichever way the rest go.
    this.sorted = [...this.sorted].sort((a, b) =>
      a[key] == null || b[key] == null
        ? (a[key] == null) - (b[key] == null)
        : sign * order(a[key], b[key]),
    );
    this.draw(0);
  }

  draw(page) {
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const texts = this.columns.filter(([, kind]) => kind === "TEXT" || kind === "LABEL");
    const searched = (row) =>
      [row.series.name, ...texts.map(([name]) => row[name])].join(" ").toLowerCase();
    const rows = this.sorted.filter((row) => words.every((word) => searched(row).includes(word)));
    this.page = page;
    this.shown = rows.slice(page * PAGE, (page + 1) * PAGE);
    this.previous.disabled = page === 0;
    this.next.disabled = (page + 1) * PAGE >= rows.length;
    this.position.textContent = rows.length
      ? `${whole(page * PAGE + 1)}–${whole(page * PAGE + this.shown.length)} of ${whole(rows.length)}`
      : "No row matches.";
    const cells = (row) =>
      this.columns.map((column) =>
        element(
          "td",
          {
            className: column[1].toLowerCase() + (row[column[0]]?.length > LONG ? " long" : ""),
          },
          cellText(column, row[column[0]]),
        ),
      );
    this.body.replaceChildren(
      ...this.shown.map((row) => element("tr", { onclick: () => this.onPick(row) }, ...cells(row))),
    );
    this.mark(this.chosen);
    this.onPage(this.shown);
  }

  mark(chosen) {
    this.chosen = chosen;
    this.shown.forEach((row, i) =>
      this.body.children[i].classList.toggle("chosen", row === chosen),
    );
  }
}
