// The frame around every chart: its title, legend, tooltip and export.

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#000000"];
const GREY = "#59636e";
const FONT = "12px sans-serif";
const LEGEND_ROW = 22;
const EXPORT_WIDTH = 960;

const fillAxis = () => ({
  type: "value",
  scale: true,
  minInterval: 0.005,
  axisLabel: { margin: 14, formatter: (ratio) => `${Number((100 * ratio).toFixed(1))}%` },
});

const named = (name, axis) => ({
  name,
  nameLocation: "middle",
  nameGap: 26,
  splitLine: { show: false },
  ...axis,
});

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
  constructor(parent, onPick) {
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
    parent.append(this.figure);
    this.onPick = onPick;
    new ResizeObserver(() => {
      if (this.build && this.box.clientWidth !== this.width) {
        requestAnimationFrame(() => this.draw());
      }
    }).observe(this.box);
  }

  /**
   * `build(width, off)` returns an ECharts option, with `plot` for the height of the plot, `keys`
   * for the legend's entries, and `tip` for a tooltip's lines. Without it the chart is hidden.
   */
  show(title, caption, build) {
    this.figure.hidden = !build;
    this.title.textContent = this.box.ariaLabel = title;
    this.caption.textContent = caption;
    this.build = build;
    this.draw();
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
    const label = (name) => shorten(name, Math.floor(width / 8));
    const legend =
      LEGEND_ROW *
      legendRows(
        keys.map((key) => label(key.name)),
        width - 10,
      );
    const slider = zoom && top === 0 ? 30 : 0;
    const bottom = legend + slider + (option.xAxis.name ? 28 : 6);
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
      subtext: this.subject ?? document.title,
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
