// Draws each figure from the JSON that stands beside it.
const axis = { automargin: true, zeroline: false, showline: true, gridcolor: "#e8e8e8", exponentformat: "power" };
const template = {
  layout: {
    font: { family: "system-ui, sans-serif", size: 12, color: "#222" },
    margin: { l: 60, r: 15, t: 30, b: 45 },

    // The toolbar has the top margin to itself, and the legend lies under the plot.
    legend: { orientation: "h", xref: "container", x: 0.02, yref: "container", y: 0, yanchor: "bottom" },
    hoverlabel: { namelength: -1 },
    xaxis: axis,
    yaxis: axis,
  },
};

// Other scripts of the page share only the names above.
(() => {
  // Small multiples, as many to a row as fit. They share their axes, so zooming one zooms all.
  function inPanels(layout, width) {
    const [panelWidth, panelHeight, lineHeight] = [270, 230, 16];
    const titles = layout.meta.panels;
    const rows = Math.ceil(titles.length / Math.max(1, Math.floor((width - 75) / panelWidth)));
    const columns = Math.ceil(titles.length / rows);
    const heading = lineHeight * Math.max(...titles.map(title => title.split("<br>").length));
    const between = heading + 45;
    const height = rows * (panelHeight + between) - between;
    const panels = { annotations: [], shapes: [], margin: { t: 30 + heading } };
    titles.forEach((text, index) => {
      const [row, column, suffix] = [Math.floor(index / columns), index % columns, index ? index + 1 : ""];
      const top = 1 - row * (panelHeight + between) / height;
      const [x, y] = [structuredClone(layout.xaxis), structuredClone(layout.yaxis)];
      panels["xaxis" + suffix] = {
        ...x, anchor: "y" + suffix, domain: [column / columns, (column + (columns > 1 ? 0.94 : 1)) / columns],
        ...(index && { matches: "x" }), ...(row < rows - 1 && { title: undefined }),
      };
      panels["yaxis" + suffix] = {
        ...y, anchor: "x" + suffix, domain: [Math.max(0, top - panelHeight / height), top],
        ...(index && { matches: "y" }), ...(column && { title: undefined, showticklabels: false }),
      };
      const [xref, yref] = [`x${suffix} domain`, `y${suffix} domain`];
      panels.annotations.push({ text, xref, yref, x: 0.5, y: 1, yanchor: "bottom", showarrow: false });
      panels.shapes.push(...layout.shapes.map(shape => ({ ...shape, xref: "x" + suffix, yref })));
    });
    return { layout: { ...layout, ...panels }, height: height + heading + 85 };
  }

  async function draw(figure) {
    const { data, layout: given, frames } = JSON.parse(figure.querySelector("script").textContent);
    const plot = figure.querySelector(".plot");
    const config = { responsive: true, displaylogo: false, modeBarButtonsToRemove: ["select2d", "lasso2d"] };
    plot.style.height = "";
    const { layout, height } =
      figure.classList.contains("panels") ? inPanels(given, plot.clientWidth) : { layout: given, height: plot.clientHeight };
    const grow = legend => {
      plot.style.height = height + legend + "px";
      return { template, ...layout, height: height + legend, margin: { ...layout.margin, b: 50 + legend } };
    };

    // The figure grows by its legend, so that the plot keeps its size. A legend taller than the plot scrolls.
    await Plotly.react(plot, { data, layout: grow(0), frames, config });
    const legend = plot._fullLayout.showlegend && plot._fullLayout.legend?._height;
    if (legend) await Plotly.react(plot, { data, layout: grow(Math.min(legend, height) + 8), frames, config });
  }

  const figures = [...document.querySelectorAll("figure")];
  for (const figure of figures) {
    const { layout } = JSON.parse(figure.querySelector("script").textContent);
    figure.classList.toggle("plan", Boolean(layout.yaxis?.scaleanchor));
    figure.classList.toggle("panels", layout.meta?.panels?.length > 1);
  }

  let drawnWidth = innerWidth;
  let redrawing;
  figures.forEach(draw);
  addEventListener("resize", () => {
    clearTimeout(redrawing);
    redrawing = setTimeout(() => {
      if (innerWidth !== drawnWidth) figures.forEach(draw);
      drawnWidth = innerWidth;
    }, 200);
  });
})();
