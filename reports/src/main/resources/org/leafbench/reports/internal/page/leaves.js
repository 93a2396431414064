// The leaves of one row: their sizes, their fill as the tree grew, and a strip in key order.

class Leaves {
  constructor(section, series, chartsOf, onPick) {
    this.chartsOf = chartsOf;
    this.onPick = onPick;
    this.seriesPicker = picker(
      "Series",
      series.map((each) => each.name),
      (i) =>
        onPick(series[i].rows.find((row) => row.batch === this.row.batch) ?? series[i].rows[0]),
    );
    this.batchPicker = element("span", {});
    this.facts = element("span", { className: "caption" });
    this.missing = element("p", { className: "caption" });
    section.append(
      element("div", { className: "controls" }, this.seriesPicker, this.batchPicker, this.facts),
    );
    this.shelf = new Shelf(section);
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
      row.leaves == null ? null : `${whole(row.leaves)} ${row.leaves === 1 ? "leaf" : "leaves"}`,
      row.deletes == null ? null : `${whole(row.live_keys)} live keys`,
      row.bytes_per_row == null ? null : `${tenths(row.bytes_per_row)} bytes a row`,
      fill.value == null ? null : `${percent(fill.value)} full (${fill.source})`,
    ]
      .filter(Boolean)
      .join(" · ");
    const charts = this.chartsOf(row);
    this.shelf.show(charts.map((chart) => ({ ...chart, subject: rowName(row) })));
    this.missing.textContent = whyNoStrip(
      row,
      charts.find((chart) => chart.form === "STRIP"),
    );
  }
}

function whyNoStrip(row, strip) {
  if (isMeasured(row)) {
    return strip?.layers.some((layer) => layer.name === "measured")
      ? ""
      : `${row.engine}'s leaves are not read in key order, so there is no strip of them.`;
  }
  return strip || row.fill == null
    ? ""
    : "The sampling simulator keeps no key order. For a strip of the leaves, run --engine sim:method=replay.";
}
