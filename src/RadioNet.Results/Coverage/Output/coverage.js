// Shows the drawing that suits the window, and reads out the point under the pointer.
(() => {
  const data = JSON.parse(document.getElementById("coverage-data").textContent);
  const [image, reading] = ["coverage", "reading"].map(id => document.getElementById(id));
  const unpack = (Type, base64) => new Type(Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)).buffer);
  const [bounds, anchors] = [unpack(Float32Array, data.bounds), unpack(Uint16Array, data.anchors)];
  const narrow = matchMedia("(max-width: 40rem)");
  const drawing = () => (narrow.matches ? data.narrow : data.wide);

  // The page holds the floor plan once for both drawings. Shown as an image, it can run no script.
  function show() {
    const svg = drawing().svg.replace('<image xlink:href="', start => start + data.plan);
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  }

  image.onpointermove = image.onpointerdown = event => {
    const { width, first, pitch } = drawing(), scale = width / image.clientWidth;
    const column = Math.round((event.offsetX * scale - first[0]) / pitch);
    const row = Math.round((first[1] - event.offsetY * scale) / pitch);
    const point = row * data.columns + column;
    if (column < 0 || column >= data.columns || !(point in bounds)) return;
    const place = [column, row].map((steps, axis) => Number((data.origin[axis] + steps * data.step).toFixed(3)));
    const bound = Number.isFinite(bounds[point]) ? `${Number(bounds[point].toPrecision(3))} m` : "not located";
    reading.textContent = `At [${place.join(", ")}]: ${bound}, with ${anchors[point]} anchor${anchors[point] === 1 ? "" : "s"}`;
  };
  narrow.onchange = show;
  show();
})();
