// The frame around every chart: its title, legend, tooltip and export.

const FONT = "12px sans-serif";
const LEGEND_ROW = 22;
const EXPORT_WIDTH = 960;

/** Counts the rows that a legend wraps into, which ECharts leaves no room for by itself. */
function legendRows(names, width) {
  const ruler = element("canvas", {}).getContext("2d");
  ruler.font = FONT;
  let rows = 0;
  let used = Infinity;
  for (const name of names) {
    const entry = ruler.measureText(name).width + 33;
    if (used + entry > width) {
      rows++;
      used = 0;
    }
    used += entry;
  }
  return rows;
}

class Chart {
  /** Entries of the legend that the reader has switched off. */
  off = new Set();

  /** `onPick` hears of a click on a point that stands for a row. */
  constructor(onPick) {
    this.title = element("span", {});
    this.caption = element("p", { className: "caption" });
    this.box = element("div", { role: "img" });
    const save = (type) =>
      element("button", { title: `Save as ${type}`, onclick: () => this.save(type) }, type);
    this.figure = element(
      "figure",
      {},
      element("figcaption", {}, this.title, save("PNG"), save("SVG")),
      this.box,
      this.caption,
    );
    this.onPick = onPick;
    new ResizeObserver(() => {
      if (this.build && this.box.clientWidth !== this.width) {
        requestAnimationFrame(() => this.draw());
      }
    }).observe(this.box);
  }

  /**
   * A form returns an ECharts option, with `plot` for the height of the plot, `keys` for the legend's
   * entries, and `tip` for a tooltip's lines.
   */
  show(chart, page) {
    this.title.textContent = this.box.ariaLabel = chart.title;
    this.caption.textContent = (chart.form.endsWith("BARS") ? page.note : "") + chart.caption;
    this.subject = chart.subject;
    this.figure.classList.toggle("wide", page.tall === true || chart.form === "STRIP");
    this.build = (width, off) => FORMS[chart.form](chart, width, off, page);
  }

  draw() {
    this.width = this.box.clientWidth;
    if (!this.build || this.width === 0) {
      return;
    }
    const { option, height } = this.layOut(this.width, 0);
    this.box.style.height = `${height}px`;
    if (!this.view) {
      this.view = echarts.init(this.box);
      this.view.on("click", (event) => event.data?.row && this.onPick?.(event.data.row()));
      this.view.on("legendselectchanged", ({ name }) => {
        this.off.delete(name) || this.off.add(name);
        this.draw();
      });
    }
    this.view.resize();
    this.view.setOption(option, true);
  }

  layOut(width, top) {
    const { plot = 260, keys = [], tip, zoom, ...option } = this.build(width, this.off);
    const names = keys.map((key) => key.name);
    const label = (name) => shorten(name, Math.floor(width / 8), names);
    const legend =
      LEGEND_ROW *
      legendRows(
        keys.map((key) => label(key.name)),
        width - 10,
      );
    const slider = zoom && top === 0 ? 30 : 0;
    const bottom = legend + slider + (option.xAxis.name ? 32 : 6);
    const lines = (event) => (event.data?.row ? describe(event.data.row()) : tip?.(event));
    // The legend's entries are series without data, so that one entry can stand for many series.
    const entries = keys.map((key) => ({ type: "scatter", name: key.name, color: key.colour }));
    return {
      height: top + plot + bottom,
      option: {
        ...option,
        animation: false,
        textStyle: { fontFamily: "sans-serif" },
        series: [...option.series.map((series) => ({ progressive: 0, ...series })), ...entries],
        grid: {
          left: top ? 14 : 4,
          right: 20,
          ...option.grid,
          top: top + 14,
          bottom,
          containLabel: true,
        },
        dataZoom: zoom
          ? [
              {
                show: slider > 0,
                bottom: legend + 8,
                height: 18,
                filterMode: "none",
                showDetail: false,
                showDataShadow: false,
                brushSelect: false,
              },
            ]
          : [],
        legend: {
          left: 0,
          bottom: 0,
          itemWidth: 18,
          itemHeight: 10,
          formatter: label,
          data: keys.map((key) => ({
            name: key.name,
            icon: key.icon ?? "roundRect",
            itemStyle: { opacity: 1 },
          })),
          selected: Object.fromEntries([...this.off].map((name) => [name, false])),
        },
        tooltip: {
          confine: true,
          extraCssText: "white-space: normal; max-width: 20rem",
          ...option.tooltip,
          formatter: (event) =>
            element(
              "div",
              {},
              ...(lines(event) ?? []).map((line, i) =>
                element("div", {}, i ? line : element("b", {}, line)),
              ),
            ),
        },
      },
    };
  }

  /** Draws the chart anew, with its title and at one width, whatever the screen. */
  save(type) {
    const { option, height } = this.layOut(EXPORT_WIDTH, 54);
    const [zoom] = this.view.getOption().dataZoom ?? [];
    option.dataZoom.forEach((each) => Object.assign(each, { start: zoom.start, end: zoom.end }));
    const box = element("div", {});
    const view = echarts.init(box, null, {
      renderer: type === "SVG" ? "svg" : "canvas",
      width: EXPORT_WIDTH,
      height,
      devicePixelRatio: 2,
    });
    const title = {
      text: this.title.textContent,
      subtext: this.subject || document.title,
      top: 6,
      itemGap: 4,
      textStyle: { fontSize: 15, lineHeight: 20 },
      subtextStyle: { lineHeight: 16 },
    };
    view.setOption({ ...option, title, backgroundColor: "#fff" });
    const href =
      type === "SVG"
        ? `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(box.querySelector("svg")))}`
        : view.getDataURL({ pixelRatio: 2 });
    view.dispose();
    const name = this.title.textContent.toLowerCase().replace(/\W+/g, "-");
    element("a", { href, download: `${name}.${type.toLowerCase()}` }).click();
  }
}

/** A place on the page for any number of charts. */
class Shelf {
  /** A title keeps its frame, and so what the reader has switched off in its legend. */
  frames = new Map();

  constructor(parent, onPick) {
    this.grid = element("div", { className: "pair" });
    this.onPick = onPick;
    parent.append(this.grid);
  }

  show(charts, page = {}) {
    const frames = charts.map((chart) => {
      const frame = this.frames.get(chart.title) ?? new Chart(this.onPick);
      this.frames.set(chart.title, frame);
      frame.show(chart, page);
      return frame;
    });
    // All take their place in the grid before any is measured.
    this.grid.replaceChildren(...frames.map((frame) => frame.figure));
    frames.forEach((frame) => frame.draw());
  }
}
