// Replaces a figure's picture by ECharts charts. Where ECharts cannot be had, the picture stays.
(() => {
  const NAME = "swave-chart-HASH";
  if (customElements.get(NAME)) return;

  // An export embeds ECharts. Jupyter serves it from the kernel's folder; the empty arguments hide RequireJS from it.
  // An earlier output may have failed to load it, so a failure is tried again.
  const loadECharts = () => (window.swaveECharts = (window.swaveECharts ?? Promise.reject()).catch(async () => {
    const { baseUrl } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
    // JupyterHub wants the XSRF token even for reading.
    const headers = { "X-XSRFToken": document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "" };
    const response = await fetch(baseUrl + "kernelspecs/gonb/echarts.min.js", { headers });
    if (!response.ok) throw new Error("ECharts is not installed");
    const library = {};
    new Function("exports", "module", "define", await response.text())(library, {});
    return library;
  }));

  const make = (tag, style, text = "") => Object.assign(document.createElement(tag), { style, textContent: text });
  const isDark = () => document.body.dataset.jpThemeLight === "false";
  const short = (x, digits = 5) => {
    const rounded = +x.toPrecision(digits), size = Math.abs(rounded);
    return (size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential() : String(rounded)).replace("e+", "e").replaceAll("-", "−");
  };
  const valueAt = (scale, at) => scale.base ? short(scale.base ** at, 3) : short(at * scale.unit, 10);
  const tickLabel = (scale, at) => !scale.base ? short(at * scale.unit, 12) : !Number.isInteger(at) ? "" :
    scale.base + [...String(at)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join("");
  const once = (renderItem, more) => ({ type: "custom", data: [[0, 0]], silent: true, tooltip: { show: false }, renderItem, ...more });
  const segment = ([x1, y1], [x2, y2], stroke) => ({ type: "line", shape: { x1, y1, x2, y2 }, style: { stroke } });
  const text = ([x, y], text, fill, align = "center") => ({ type: "text", x, y, style: { text, fill, align, verticalAlign: "middle", fontSize: 11 } });

  // decorations draws what goes with a curve: its error bars or band, or a guide's name.
  function decorations(curve, ink) {
    return once((_, { coord }) => {
      const children = [], points = curve.data;
      if (curve.lineStyle.type === "dotted") {
        const [a, b] = points.map((p) => coord(p));
        const rotation = Math.atan2(a[1] - b[1], b[0] - a[0]);
        const start = [a[0] + 9 * Math.sin(rotation), a[1] + 9 * Math.cos(rotation)];
        children.push({ ...text(start, curve.name, ink, "left"), rotation });
      }
      let low = [], high = [];
      for (const p of [...points, [0, null]]) {
        if (p[1] === null || p.length < 4) {
          if (low.length > 1) children.push({ type: "polygon", shape: { points: [...low, ...high.reverse()] }, style: { fill: curve.color, opacity: 0.25 } });
          low = [], high = [];
          continue;
        }
        const ends = [coord([p[0], p[2]]), coord([p[0], p[3]])];
        if (curve.showSymbol) children.push(segment(...ends, curve.color), ...ends.map(([x, y]) => segment([x - 4, y], [x + 4, y], curve.color)));
        else low.push(ends[0]), high.push(ends[1]);
      }
      return { type: "group", children, $mergeChildren: false };
    }, { name: curve.name, color: curve.color, clip: true });
  }

  function surface(field, heights, view, ink) {
    return once((_, api) => {
      const [azimuth, elevation] = view, sin = Math.sin(azimuth), cos = Math.cos(azimuth);
      const unit = Math.min(api.getWidth() / 1.9, (api.getHeight() - 24) / 1.5);
      const depth = ([x, y]) => (x - 0.5) * sin + (y - 0.5) * cos;
      const project = (p) => [api.getWidth() / 2 + unit * ((p[0] - 0.5) * cos - (p[1] - 0.5) * sin),
        api.getHeight() / 2 + 12 - unit * (0.75 * (p[2] - 0.42) * Math.cos(elevation) + depth(p) * Math.sin(elevation))];
      const rows = heights.length - 1, columns = heights[0].length - 1, patches = [];
      for (let j = 0; j < rows; j++) for (let i = 0; i < columns; i++) {
        const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(([a, b]) => [a / columns, b / rows, heights[b][a]]);
        if (corners.every((c) => c[2] !== null)) patches.push(corners);
      }
      const children = patches.sort((a, b) => depth(b[0]) - depth(a[0])).map((corners) => {
        const level = Math.floor(corners.reduce((sum, c) => sum + c[2], 0) / 4 * field.colours.length);
        const fill = field.colours[Math.min(level, field.colours.length - 1)];
        return { type: "polygon", shape: { points: corners.map(project) }, style: { fill, stroke: "#00000030", lineWidth: 0.5 } };
      });
      return { type: "group", $mergeChildren: false, children: [...field.lines.map((ends) => segment(...ends.map(project), "#888")),
        ...children, ...field.labels.map((label) => text(project(label.at), label.text, ink))] };
    }, { coordinateSystem: "none" });
  }

  const barLabel = (field, share) => short(field.min + share * (field.max - field.min), 3);

  function picture({ field, values, xAxis: [x], yAxis: [y] }, ink) {
    const bar = once(({ coordSys: box }) => {
      const left = box.x + box.width + 10, colorStops = field.colours.map((color, i, all) => ({ color, offset: i / (all.length - 1) }));
      return { type: "group", children: [
        { type: "rect", shape: { x: left, y: box.y, width: 12, height: box.height }, style: { fill: { type: "linear", x: 0, y: 1, x2: 0, y2: 0, colorStops } } },
        ...[0, 0.5, 1].map((s) => text([left + 15, box.y + (1 - s) * box.height], barLabel(field, s), ink, "left")),
        text([left, box.y + box.height + 16], field.label, ink, "left")] };
    });
    return [bar, once((_, { coord }) => {
      const [left, top] = coord([x.min, y.max]), [right, bottom] = coord([x.max, y.min]);
      return { type: "image", style: { image: values, x: left, y: top, width: right - left, height: bottom - top } };
    }, { clip: true, z: -1 })];
  }

  // complete adds what JSON cannot hold, and what depends on the theme and the size.
  function complete(panel, { width, height, legendHeight, view, zoomed }) {
    const ink = isDark() ? "#e0e0e0" : "#202020", faint = isDark() ? "#3a3a3a" : "#e4e4e4", { field, scales } = panel;
    const title = { ...panel.title, itemGap: 3, textStyle: { color: ink, fontSize: 13, fontWeight: "normal", width, overflow: "truncate" }, subtextStyle: { color: ink } };
    if (field?.lines) return { title, animation: false, series: [surface(field, panel.values, view, ink)] };
    const axis = (from, scale, nameGap) => {
      const customValues = zoomed ? null : scale.ticks, ends = zoomed ? false : null;
      return { ...from, nameLocation: "middle", nameGap, nameTextStyle: { color: ink }, minInterval: scale.base ? 1 : 0,
        axisLine: { show: true, onZero: false, lineStyle: { color: "#888" } }, axisTick: { show: true, customValues },
        splitLine: { show: !field, lineStyle: { color: faint } },
        axisLabel: { color: ink, customValues, showMinLabel: ends, showMaxLabel: ends, formatter: (at) => tickLabel(scale, at) } };
    };
    // A label that is cut off could lose digits of its exponent.
    const widest = (labels) => 7.5 * Math.max(...labels.map((label) => label.length));
    const [xRoom, yRoom] = scales.map((scale) => widest(scale.ticks.map((at) => tickLabel(scale, at))));
    const room = 14 + yRoom;
    const right = field ? Math.max(76, 28 + widest([0, 1].map((s) => barLabel(field, s)))) : Math.max(18, xRoom / 2);
    const grid = { left: room + 20, top: title.subtext ? 46 : 30 }, [x] = panel.xAxis, [y] = panel.yAxis;
    grid.width = width - grid.left - right, grid.height = height - grid.top - 44;
    if (field?.toScale) {
      const across = (x.max - x.min) * scales[0].unit, up = (y.max - y.min) * scales[1].unit;
      const unit = Math.min(grid.width / across, grid.height / up);
      grid.left += (grid.width - unit * across) / 2, grid.top += (grid.height - unit * up) / 2;
      grid.width = unit * across, grid.height = unit * up;
    }
    const crowded = scales[0].ticks.length > 2 && xRoom + 8 > grid.width * (scales[0].ticks[1] - scales[0].ticks[0]) / (x.max - x.min);
    const xScale = { ...scales[0], ticks: scales[0].ticks.filter((_, i) => !crowded || i % 2 === 0) };
    const curves = panel.series ?? [];
    const describe = ({ seriesName, data: p }) => `${seriesName.startsWith("series\0") ? "" : seriesName + ": "}${valueAt(scales[1], p[1])}` +
      (p.length > 2 && p[2] < p[3] ? ` [${p[2] <= y.min ? "…" : valueAt(scales[1], p[2])}, ${valueAt(scales[1], p[3])}]` : "");
    return {
      title, grid, animation: false, xAxis: axis(x, xScale, 26), yAxis: axis(y, scales[1], room),
      legend: { top: height - 2, height: legendHeight, itemHeight: 9, itemGap: 8, textStyle: { color: ink, fontSize: 11 }, data: legendNames(panel) },
      toolbox: { right: 4, top: 0, itemSize: 11, iconStyle: { borderColor: "#888" }, feature: { dataZoom: { filterMode: "none" } } },
      // Rich text is drawn on the canvas, so a name is never read as HTML.
      tooltip: { show: !field, trigger: "axis", renderMode: "richText", confine: true, formatter: (items) => {
        const shown = items.filter((item) => item.seriesType === "line" && item.data[1] !== null);
        return shown.length ? [`${x.name ?? "x"} = ${valueAt(scales[0], shown[0].data[0])}`, ...shown.map(describe)].join("\n") : "";
      } },
      series: field ? picture(panel, ink) : [
        ...curves.map((c) => ({ ...c, symbolSize: 7, tooltip: { show: c.lineStyle.type !== "dotted" }, itemStyle: { opacity: +c.showSymbol } })),
        ...curves.map((c) => decorations(c, ink))],
    };
  }

  const legendNames = (panel) => (panel.series ?? []).filter((c) => c.name && c.lineStyle.type !== "dotted").map((c) => c.name);

  function legendHeightOf(echarts, panel, width) {
    let rows = 0, used = width;
    for (const name of legendNames(panel)) {
      const entry = 40 + echarts.format.getTextRect(name, "11px sans-serif").width;
      if ((used += entry) > width - 10) rows++, used = entry;
    }
    return 20 * rows + 6;
  }

  // mount draws one panel, and returns the function that gives it another frame.
  function mount(echarts, box, frames, height) {
    const chart = echarts.init(box, null, { width: 300, height });
    const state = { height, view: [...(frames[0].field?.view ?? [])], zoomed: false };
    let panel;
    const draw = (next = panel, afresh = true) => {
      panel = next;
      const width = box.clientWidth || 300;
      if (width !== state.width) {
        Object.assign(state, { width, legendHeight: Math.max(...frames.map((f) => legendHeightOf(echarts, f, width))) });
        chart.resize({ width, height: height + state.legendHeight });
      }
      chart.setOption(complete(panel, state), afresh ? { replaceMerge: ["series"] } : {});
    };
    chart.on("datazoom", () => {
      state.zoomed = chart.getOption().dataZoom.some((zoom) => zoom.start > 0 || zoom.end < 100);
      draw(panel, false);
    });
    if (state.view.length) {
      box.title = "Drag to turn";
      box.onpointermove = (move) => {
        if (!move.buttons) return;
        state.view = [state.view[0] + move.movementX / 100, Math.max(0, Math.min(1.5, state.view[1] + move.movementY / 100))];
        draw();
      };
    }
    new ResizeObserver(() => box.clientWidth && box.clientWidth !== state.width && draw()).observe(box);
    new MutationObserver(() => box.isConnected && draw()).observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
    return draw;
  }

  function slider(figure, select) {
    const row = make("div", "display:flex;gap:10px;align-items:center;padding:4px 30px"), play = make("button", "width:4.5em", "play");
    const input = make("input", "flex:1"), label = make("span", "min-width:9em");
    Object.assign(input, { type: "range", max: figure.frames.length - 1, value: figure.shown, ariaLabel: "frame" });
    input.oninput = () => (label.textContent = figure.frames[input.value].label, select(+input.value));
    label.textContent = figure.frames[figure.shown].label;
    let timer = 0;
    play.onclick = () => {
      timer = timer ? clearInterval(timer) : setInterval(() => {
        if (!row.isConnected) return play.onclick();
        input.value = (+input.value + 1) % figure.frames.length;
        input.oninput();
      }, Math.max(70, 4000 / figure.frames.length));
      play.textContent = timer ? "pause" : "play";
    };
    row.append(play, input, label);
    return row;
  }

  customElements.define(NAME, class extends HTMLElement {
    async connectedCallback() {
      const echarts = await loadECharts().catch(() => null);
      if (!echarts || !this.isConnected || this.started) return;
      this.started = true;
      const figure = JSON.parse(this.parentNode.querySelector("script[type='application/json']").textContent);
      this.style = `display:block;max-width:${1.1 * figure.columns * figure.width}px;color:var(--jp-content-font-color1)`;
      const grid = make("div", `display:grid;grid-template-columns:repeat(auto-fill,minmax(max(240px,${99 / figure.columns}%),1fr))`);
      this.replaceChildren(make("div", "text-align:center;font-size:15px;padding:4px", figure.title), grid);
      const panels = figure.frames[0].panels.map((first, p) => figure.frames.map((frame) => ({ ...first, ...frame.panels[p] })));
      const draws = panels.map((frames) => mount(echarts, grid.appendChild(make("div", "min-width:0;overflow:hidden")), frames, figure.height));
      const select = (frame) => draws.forEach((draw, p) => draw(panels[p][frame]));
      select(figure.shown);
      if (figure.frames.length > 1) this.append(slider(figure, select));
      this.parentNode.querySelector("img").style.display = "none";
    }
  });
})();
