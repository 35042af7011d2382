// The selected radio's facts and charts. Users' text only ever goes into textContent.
const byId = id => document.getElementById(id);

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function showFacts(network, { frame, layer, selected }) {
  const detail = network.details.get(selected), line = network.lineOf(selected, frame), parent = frame.parents[selected];
  const place = [...network.placeOf(selected, frame), network.places[3 * selected + 2]];
  const when = `${number(network.timeUnit.of(frame.seconds))} ${network.timeUnit.symbol}`;
  const facts = [
    parent === IS_OFF && ["State", "off"],
    layer && [`${layer.name} at ${when}`, amount(frame.errors[layer.index][selected], layer.unit)],
    layer && ["RMS after the warm-up", amount(layer.rms[selected], layer.unit)],
    ...network.totals.map(total => [total.name, amount(total.values[selected], total.unit)]),
    parent >= 0 && ["Parent", network.ids[parent]],
    parent >= 0 && frame.parents[line.at(-1)] === IS_ROOT && ["Steps up to the root", line.length - 1],
    ["True position", `${place.map(metres => Number(metres.toFixed(2))).join(", ")} m`],
    detail && ["Skew at the start", amount(detail.skewPpm, "ppm")],
    detail?.traceId && ["Worst exchange", detail.worstExchange],
    detail?.traceId && ["Its trace id", detail.traceId],
  ];
  byId("radio-name").textContent = `Radio ${network.ids[selected]}`;
  byId("radio-facts").replaceChildren(...facts.filter(fact => fact && fact[1] !== "–").map(([name, value]) => {
    const group = document.createElement("div");
    group.append(element("dt", name), element("dd", value));
    return group;
  }));
}

// At most five round values. Left alone, plotly.js labels up to nine in a decade, over each other.
function logTicks(values) {
  const known = values.filter(value => value > 0), [low, high] = [Math.min(...known), Math.max(...known)];
  const powers = Array.from({ length: 40 }, (_, index) => index - 25);
  const choices = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]]
    .map(steps => powers.flatMap(p => steps.map(step => step * 10 ** p)));
  const ticks = [...choices, ...[2, 4, 8].map(every => powers.filter(p => p % every === 0).map(p => 10 ** p))]
    .map(choice => choice.filter(value => value >= low && value <= high)).find(choice => choice.length <= 5);
  return ticks.length > 1 ? ticks : [low, high];
}

// A chart with nothing to show is left out.
function showChart(id, title, note, data, xaxis, yaxis) {
  const plot = byId(id), section = plot.parentElement;
  section.hidden = !data[0].y.some(value => Number.isFinite(value) && (yaxis.type !== "log" || value > 0));
  if (section.hidden) return;
  section.querySelector("h3").textContent = title;
  section.querySelector(".note").textContent = note;
  const layout = { template, xaxis, yaxis, showlegend: false, margin: { l: 55, r: 10, t: 10, b: 40 } };
  Plotly.react(plot, data.map(trace => ({ hoverinfo: "x+y", ...trace })), layout, { responsive: true, displayModeBar: false });
}

function showCharts(network, { layer, selected }) {
  const detail = network.details.get(selected), line = { color: "#0072b2", width: 1.5 }, marker = { color: "#0072b2", size: 5 };
  const axis = text => ({ title: { text, standoff: 10 } });
  const logAxis = (text, tickformat, values) => ({ ...axis(text), type: "log", tickformat, tickvals: logTicks(values) });

  const history = {
    x: network.frames.map(frame => network.timeUnit.of(frame.seconds)),
    y: layer ? network.frames.map(frame => frame.errors[layer.index][selected]) : [],
  };
  const scored = history.y.filter((value, i) => Number.isFinite(value) && network.frames[i].seconds >= network.warmup);
  const [low, high] = [Math.min(0, ...scored), Math.max(0, ...scored)], margin = 0.15 * (high - low);
  showChart("history", "Its history", margin && network.warmup ? "The scale fits the time after the warm-up." : "",
    [{ ...history, mode: history.x.length > 60 ? "lines" : "lines+markers", line, marker }],
    axis(`Simulated time (${network.timeUnit.symbol})`),
    { ...axis(`${layer?.name} (${layer?.unit})`), ...(margin && { range: [low - margin, high + margin] }) });

  const allan = pairs(detail?.allan);
  showChart("allan", "Its clock", "The free oscillator during this run, read to 1 ps.",
    [{ ...allan, line, marker }],
    logAxis("Averaging time (s)", ".3~g", allan.x), logAxis("Allan deviation", ".2~e", allan.y));

  const paths = pairs(detail?.paths), top = Math.max(...paths.y) + 3;
  const floor = Math.max(Math.min(...paths.y, top - 25) - 5, top - 55);
  const stems =
    { x: paths.x.flatMap(x => [x, x, null]), y: paths.y.flatMap(y => [floor, y, null]), mode: "lines", line, hoverinfo: "skip" };
  showChart("paths", `Its link to ${network.ids[detail?.peer]}`,
    "The true impulse response at the end, against the link's mean power.",
    [{ ...paths, mode: "markers", marker }, stems],
    axis("Excess delay (ns)"), { ...axis("Power (dB)"), range: [floor, top] });

  // A chart that comes or goes changes the width of the others.
  for (const plot of document.querySelectorAll(".radio-charts section:not([hidden]) > div")) Plotly.Plots.resize(plot);
}
