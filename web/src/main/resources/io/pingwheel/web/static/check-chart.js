// Draws the durations of a check's runs, with lines at p50 and p95.
"use strict";

(() => {
  const HEIGHT = 190;
  const UNITS = [[3_600_000, "h"], [60_000, "min"], [1000, "s"], [1, "ms"]];
  const STEPS = UNITS.flatMap(([size]) => [1, 2, 5, 10, 20].map((count) => count * size))
    .concat(50, 100, 200, 500, [2, 10, 100, 1000].map((days) => days * 86_400_000))
    .sort((a, b) => a - b);
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
  let plot;
  let drawn;

  function duration(ms) {
    const [size, unit] = UNITS.find(([size]) => ms >= size) ?? UNITS[2];
    return `${+(ms / size).toFixed(1)} ${unit}`;
  }

  function labelLines(chart, data) {
    const { ctx, bbox } = chart;
    const [y50, y95] = [data.p50, data.p95].map((ms) => chart.valToPos(ms, "y", true));
    const gap = 6 * devicePixelRatio;
    ctx.save();
    Object.assign(ctx, { font: `${11 * devicePixelRatio}px system-ui`, textAlign: "left", textBaseline: "middle" });
    // Lines that lie close together get their labels one above the other.
    for (const [label, y, name] of [["p50", Math.max(y50, y95 + 2 * gap), "--muted"], ["p95", y95, "--grace"]]) {
      ctx.fillStyle = colour(name);
      ctx.fillText(label, bbox.left + bbox.width + gap, y);
    }
    ctx.restore();
  }

  function options(holder, data) {
    const timeZone = holder.dataset.zone;
    const span = data.times.at(-1) - data.times[0];
    const day = { month: "short", day: "numeric" };
    const clock = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
    const format = (ms, parts) => new Date(ms).toLocaleString("en", { timeZone, ...parts });
    const tick = span > 5 * 86_400_000 ? day : span > 86_400_000 ? { weekday: "short", ...clock }
      : span > 600_000 ? clock : { ...clock, second: "2-digit" };
    const axis = { stroke: colour("--muted"), font: "11px system-ui", ticks: { show: false } };
    const level = (name, dash) => ({ stroke: colour(name), dash, width: 1, points: { show: false } });
    return {
      width: holder.clientWidth,
      height: HEIGHT,
      ms: 1,
      padding: [10, 30, 0, 0],
      tzDate: (ms) => uPlot.tzDate(new Date(ms), timeZone),
      cursor: { y: false, drag: { x: false } },
      scales: { y: { range: (chart, least, most) => [0, Math.max(1, most * 1.1)] } },
      axes: [
        { ...axis, size: 26, space: 90, grid: { show: false }, values: (chart, times) => times.map((ms) => format(ms, tick)) },
        { ...axis, size: 52, incrs: STEPS, grid: { stroke: colour("--line"), width: 1 }, values: (chart, all) => all.map(duration) },
      ],
      series: [
        { label: "Ended", value: (chart, ms) => (ms == null ? "–" : format(ms, { ...day, ...clock })) },
        { label: "Took", stroke: colour("--accent"), width: 1.5, points: { fill: colour("--accent") },
          value: (chart, ms) => (ms == null ? "–" : duration(ms)) },
        level("--muted", [2, 3]),
        level("--grace", [7, 4]),
      ],
      hooks: { draw: [(chart) => labelLines(chart, data)] },
    };
  }

  function draw() {
    const holder = document.getElementById("chart");
    const wanted = holder && [holder.dataset.chart, holder.clientWidth, colour("--accent")].join();
    if (wanted === drawn) return;
    drawn = wanted;
    plot?.destroy();
    plot = undefined;
    if (!holder) return;
    const data = JSON.parse(holder.dataset.chart);
    const levels = [data.p50, data.p95].map((ms) => data.times.map(() => ms));
    plot = new uPlot(options(holder, data), [data.times, data.durations, ...levels], holder);
  }

  draw();
  document.addEventListener("check:updated", draw);
  addEventListener("resize", draw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
})();
