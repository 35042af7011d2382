// Ties the map, its controls and the selected radio together.
const network = new Network(JSON.parse(byId("map-data").textContent));
const view = new MapView(byId("map"), network);
const state = {
  frame: network.frames.at(-1),
  layer: network.layers[0],
  // If there is one, it colours the map in place of the layer.
  total: network.layers.length ? undefined : network.totals[0],
  showsRms: network.layers[0]?.rms.some(Number.isFinite) ?? false,
  selected: network.worstOf(network.layers[0]),
};

function showLegend(counts) {
  const { layer, total, showsRms } = state, shown = total ?? layer;
  byId("scale").hidden = !shown;
  byId("rms").parentElement.hidden = !layer || Boolean(total);
  byId("rms").checked = showsRms;
  if (shown) {
    const [low, high] = total?.range ?? (showsRms ? layer.rmsRange : layer.instantRange);
    const when = total ? "after the warm-up" : showsRms ? "RMS after the warm-up" : "at this instant";
    byId("scale-title").textContent = `${shown.name}, ${when}`;
    byId("scale-bar").style.background = `linear-gradient(to right, ${STOPS.map(stop => `rgb(${stop})`)})`;
    const ticks = [["≤ ", low], ["", Math.sqrt(low * high)], ["≥ ", high]];
    byId("scale-ticks").replaceChildren(...ticks.map(([sign, size]) => element("span", sign + amount(size, shown.unit))));
  }
  const marks =
    [["reference", layer?.referenceName], ["missing", `${shown?.missingName}: ${counts.missing}`], ["off", `off: ${counts.off}`]];
  byId("marks").replaceChildren(...marks.filter(([kind]) => counts[kind]).map(([kind, name]) => {
    const [entry, sample] = [element("span", name), Object.assign(document.createElement("canvas"), { width: 36, height: 36 })];
    sample.getContext("2d").scale(2, 2);
    drawMark(sample.getContext("2d"), kind, 9, 9, 6);
    entry.prepend(sample);
    return entry;
  }), ...(counts.branches ? [element("span", "Lines are the sync tree.")] : []));
}

function update(change = {}) {
  Object.assign(state, change);
  showLegend(view.draw(state));
  showFacts(network, state);
  const { symbol, of } = network.timeUnit;
  byId("clock").textContent = `${Number(of(state.frame.seconds).toPrecision(symbol === "s" ? 6 : 4))} ${symbol}`;
  if ("selected" in change || "layer" in change) showCharts(network, state);
}

function wireTime() {
  const [slider, button, last] = [byId("time"), byId("play"), network.frames.length - 1];
  let timer;
  const seek = index => update({ frame: network.frames[(slider.value = index)], showsRms: false });
  const stop = () => ((timer = clearInterval(timer)), (button.textContent = "Play"));
  Object.assign(slider, { max: last, value: last, oninput: () => (stop(), seek(slider.valueAsNumber)) });
  button.onclick = () => {
    if (timer) return stop();
    if (slider.valueAsNumber === last) seek(0);
    timer = setInterval(
      () => (slider.valueAsNumber < last ? seek(slider.valueAsNumber + 1) : stop()), Math.min(400, 12_000 / last));
    button.textContent = "Pause";
  };
}

function wirePointer() {
  const { canvas } = view, at = event => [event.offsetX, event.offsetY];
  let press;
  canvas.onpointerdown = event => {
    press = { last: at(event), hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = event => {
    if (!press) return void (canvas.title = network.ids[view.radioAt(at(event))] ?? "");
    const [dx, dy] = [event.offsetX - press.last[0], event.offsetY - press.last[1]];
    if (!press.hasMoved && Math.hypot(dx, dy) < 5) return;
    press = { last: at(event), hasMoved: true };
    view.pan(dx, dy);
    view.draw(state);
  };
  canvas.onpointerup = event => {
    const radio = press && !press.hasMoved ? view.radioAt(at(event)) : undefined;
    press = undefined;
    if (radio !== undefined) update({ selected: radio });
  };
  canvas.onpointercancel = () => (press = undefined);
  canvas.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    view.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, at(event));
    view.draw(state);
  }, { passive: false });
}

function wireToolbar() {
  const { layers, totals } = network;
  byId("layer").append(...[...layers, ...totals].map(layer => new Option(layer.name)));
  byId("layer").hidden = layers.length + totals.length < 2;
  byId("layer").onchange = ({ target: { selectedIndex } }) =>
    update({ layer: layers[selectedIndex] ?? state.layer, total: totals[selectedIndex - layers.length] });
  byId("rms").onchange = event => update({ showsRms: event.target.checked });
  byId("zoom-in").onclick = () => (view.zoom(2), update());
  byId("zoom-out").onclick = () => (view.zoom(0.5), update());
  byId("fit").onclick = () => (view.fit(), update());
  byId("find").oninput = event => {
    const selected = network.ids.indexOf(event.target.value);
    if (selected < 0) return;
    if (view.scale > view.fitted) view.centre = network.placeOf(selected, state.frame);
    update({ selected });
  };
}

wireTime();
wirePointer();
wireToolbar();
view.fit();
update({ selected: state.selected });
network.plan?.image.addEventListener("load", () => view.draw(state));
addEventListener("resize", () => view.canvas.clientWidth !== view.width && (view.fit(), update()));
