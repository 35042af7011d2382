// Decodes what NetworkMap.cs wrote. Arrays come as base64, because they are most of a large report.
const IS_ROOT = -2, IS_OFF = -3;

function decode(Type, base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

function pairs(base64) {
  const values = Array.from(decode(Float32Array, base64 ?? ""));
  return { x: values.filter((_, i) => i % 2 === 0), y: values.filter((_, i) => i % 2 === 1) };
}

// Three digits, with exponents only for extremes.
function number(value) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(3));
  return value === 0 || Math.abs(value) >= 1e-3 ? rounded.toLocaleString("en", { maximumFractionDigits: 5 })
    : rounded.toExponential();
}

function amount(value, unit) {
  const steps = {
    ns: [[1e9, "s"], [1e6, "ms"], [1e3, "µs"]],
    µs: [[1e6, "s"], [1e3, "ms"]],
    m: [[1, "m"], [1e-2, "cm"], [1e-3, "mm"]],
  }[unit] ?? [];
  const [factor, name] = steps.find(([least]) => Math.abs(value) >= least) ?? [1, unit];
  return Number.isFinite(value) ? `${number(value / factor)} ${name}` : "–";
}

// The span of a colour scale: the sizes from a low quantile to the 99.5th percentile, and no narrower than a ratio.
function rangeOf(arrays, lowShare, leastRatio) {
  const sorted = Float32Array.from(arrays.flatMap(values => Array.from(values, Math.abs)).filter(size => size > 0)).sort();
  const high = sorted[Math.floor(0.995 * sorted.length)] ?? 1;
  return [Math.min(sorted[Math.floor(lowShare * sorted.length)] ?? 1, high / leastRatio), high];
}

class Network {
  constructor(data) {
    this.ids = data.ids;
    this.warmup = data.warmup;
    this.timeUnit = { symbol: data.timeSymbol, of: seconds => seconds / data.timeSeconds };
    this.places = decode(Float64Array, data.places);
    this.walls = decode(Float64Array, data.walls);
    if (data.planImage) {
      // A browser runs no script of an SVG that it draws as an image.
      const [west, south, east, north] = decode(Float64Array, data.planCorners);
      this.plan = { image: Object.assign(new Image(), { src: data.planImage }), corners: [[west, north], [east, south]] };
    }
    this.movers = new Map(Array.from(decode(Int32Array, data.movers), (radio, place) => [radio, place]));
    this.details = new Map(data.details.map(detail => [detail.radio, detail]));
    this.frames = data.frames.map(frame => ({
      seconds: frame.seconds,
      parents: decode(Int32Array, frame.parents),
      moved: decode(Float64Array, frame.moved),
      errors: frame.errors.map(errors => decode(Float32Array, errors)),
    }));
    const scored = this.frames.filter(frame => frame.seconds >= this.warmup || frame === this.frames.at(-1));
    this.layers = data.layers.map((layer, index) => {
      const rms = decode(Float32Array, layer.rms);
      return {
        ...layer, index, rms,
        references: new Set(decode(Int32Array, layer.references)),
        rmsRange: rangeOf([rms], 0.01, 1.5),
        // One scale for all instants, so that the slider shows change.
        instantRange: rangeOf(scored.map(frame => frame.errors[index]), 0.05, 4),
      };
    });
    // Figures of the whole run, such as battery life. They do not change with the slider, and radios may differ little in them.
    this.totals = data.totals.map(total => {
      const values = decode(Float32Array, total.values);
      return { ...total, values, range: rangeOf([values.filter(Number.isFinite)], 0, 1.05) };
    });
  }

  placeOf(radio, frame) {
    const mover = this.movers.get(radio);
    return mover === undefined
      ? [this.places[3 * radio], this.places[3 * radio + 1]]
      : [frame.moved[2 * mover], frame.moved[2 * mover + 1]];
  }

  // From the radio up its tree. A loop, which a tree under repair may hold, is followed once.
  lineOf(radio, frame) {
    const line = new Set();
    for (let next = radio; next >= 0 && !line.has(next); next = frame.parents[next]) line.add(next);
    return [...line];
  }

  worstOf(layer) {
    return (layer?.rms ?? []).reduce((worst, rms, radio, all) => (rms > (all[worst] || 0) ? radio : worst), 0);
  }
}
