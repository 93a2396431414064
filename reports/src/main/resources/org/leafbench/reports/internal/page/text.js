// Numbers as text, and elements. Whatever is given as a child becomes a text node, never markup.
"use strict";

const points = (ratio) => (100 * ratio).toFixed(2).replace("-0.00", "0.00");
const percent = (ratio) => `${points(ratio)}%`;
const whole = (number) => number.toLocaleString("en-US", { maximumFractionDigits: 0 });
const tenths = (number) =>
  number.toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const compact = (number) =>
  number.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const pages = (perKey) => perKey.toFixed(4);
const millis = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;

/** Shortens a name to `most` characters, keeping the part where it leaves the name most like it. */
function shorten(name, most, others) {
  if (name.length <= most) {
    return name;
  }
  const sharedWith = (other) => {
    let at = 0;
    while (at < name.length && name[at] === other[at]) {
      at++;
    }
    return other === name ? 0 : at;
  };
  const shared = others.reduce((longest, other) => Math.max(longest, sharedWith(other)), 0);
  const head = Math.floor(most / 3);
  if (shared < most - head) {
    return `${name.slice(0, most - 1)}…`;
  }
  const room = most - head - 1;
  const rest = name.slice(Math.min(shared - 4, name.length - room));
  return `${name.slice(0, head)}…${rest.length > room ? `${rest.slice(0, room - 1)}…` : rest}`;
}

function bytes(count) {
  const unit = Math.min(5, Math.floor(Math.log2(Math.max(1, count)) / 10));
  return `${Number((count / 1024 ** unit).toPrecision(3))} ${["B", "KiB", "MiB", "GiB", "TiB", "PiB"][unit]}`;
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function picker(label, names, onPick) {
  const select = element("select", { ariaLabel: label, hidden: names.length < 2 });
  names.forEach((name) => select.append(element("option", {}, shorten(name, 80, names))));
  select.onchange = () => onPick(select.selectedIndex);
  return select;
}

/** Returns what a row's own fill is, and where it comes from. */
function ownFill(row) {
  return row.fill == null
    ? { value: row.expected_fill, source: "expected" }
    : { value: row.fill, source: row.source ?? "measured" };
}

const isMeasured = (row) => ownFill(row).source === "measured";
const rowName = (row) =>
  row.batch == null ? row.series.name : `${row.series.name}, batch ${row.batch}`;

/** Returns the lines that describe a row in a tooltip. */
function describe(row) {
  const error = (stderr) => (stderr == null ? "" : ` ± ${points(stderr)}`);
  const line = (name, value, format, more = "") =>
    value == null ? [] : [`${name}: ${format(value)}${more}`];
  const cost = (name, column, format) =>
    [
      [row.source, ""],
      ...(isMeasured(row) ? [["simulated twin", "simulated_"]] : []),
      ...["expected", "before", "after"].map((source) => [source, `${source}_`]),
    ].flatMap(([source, prefix]) =>
      line(`${name} a key, ${source}`, row[`${prefix}${column}_per_key`], format),
    );
  return [
    rowName(row),
    ...line(ownFill(row).source, row.fill, percent, error(row.fill_stderr)),
    ...line("simulated twin", isMeasured(row) ? row.simulated_fill : null, percent),
    ...line("expected", row.expected_fill, percent),
    ...line("limit", row.limit_fill, percent),
    ...line("bound", row.bound_fill, percent),
    ...line(`before, ${row.before_source}`, row.before_fill, percent),
    ...line(`after, ${row.after_source}`, row.after_fill, percent),
    ...line("change", row.fill_change, points, error(row.fill_change_stderr)),
    ...line(`bytes a row, ${ownFill(row).source}`, row.bytes_per_row, tenths),
    ...line(
      "bytes a row, simulated twin",
      isMeasured(row) ? row.simulated_bytes_per_row : null,
      tenths,
    ),
    ...line("bytes a row before", row.before_bytes_per_row, tenths),
    ...line("bytes a row after", row.after_bytes_per_row, tenths),
    ...cost("pages written", "page_writes", pages),
    ...cost("log bytes", "log_bytes", tenths),
    ...cost("pages read", "page_reads", pages),
    ...line("live keys", row.deletes == null ? null : row.live_keys, whole),
    ...line("dead entries", row.dead_entries || null, whole),
    ...line("free pages", row.free_pages || null, whole),
    ...line("keys a second", row.keys_per_second, compact),
    ...line("median latency", row.latency_p50_seconds, millis),
    ...line("99th percentile", row.latency_p99_seconds, millis),
    ...line("a rebuild gives back", row.reclaimable_bytes, bytes),
    ...(row.cliff ? ["on the 50% cliff"] : []),
  ];
}
