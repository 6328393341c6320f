// Shows what report/turnable.py makes, with Plotly.
const HOW_TO_TURN = "Drag or use the arrow keys to turn; scroll or use + and - to zoom; point at it to probe. " +
  "Home goes back. Grey is off the scale, or has no stress.";
const TURBO = ["#455bcd", "#3e9bfe", "#18d6cb", "#46f884", "#a4fc3c", "#e1dd37", "#fea431", "#f05b12", "#c32503"];
const OVER_THE_TOP = 1.03, GREY = "#9a9a9a";

const asPoint = ([x, y, z]) => ({x, y, z});
const asList = ({x, y, z}) => [x, y, z];
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const scaled = (vector, length) => vector.map(one => one * length / Math.hypot(...vector));
// Plotly reads its own markup in any text.
const asText = name => name.replace(/[&<>%]/g, sign => "&#" + sign.charCodeAt(0) + ";");

function showField(panel, view) {
  const stops = TURBO.map((colour, index) => [index / (TURBO.length - 1) / OVER_THE_TOP, colour]);
  const withBar = view.parts.find(part => part.intensity);
  const traces = view.parts.map(part => ({
    ...part, name: "", type: "mesh3d", flatshading: true,
    lighting: {ambient: 0.72, diffuse: 0.35, specular: 0, fresnel: 0, facenormalsepsilon: 0},
    ...(part.intensity ? {
      cmin: 0, cmax: view.top * OVER_THE_TOP, showscale: part === withBar,
      colorscale: [...stops, [1.01 / OVER_THE_TOP, TURBO.at(-1)], [1.011 / OVER_THE_TOP, GREY], [1, GREY]],
      colorbar: {title: {text: "von Mises, " + view.stressUnit, side: "right"}, thickness: 14, len: 0.9},
      hovertemplate: (part.name ? asText(part.name) + "<br>" : "") + "<b>%{intensity:.4~r} " + view.stressUnit +
        "</b><br>at %{x:.4~r}, %{y:.4~r}, %{z:.4~r} " + view.lengthUnit + "<extra></extra>",
    } : {color: GREY, hoverinfo: "skip"}),
  }));
  // A cube about the focus, scaled so that the eye stands at one distance for any size of part.
  const side = 2.02 * view.extent / view.reach;
  const axis = index => ({
    visible: false, showspikes: false,
    range: [-1, 1].map(sign => view.focus[index] + sign * 1.01 * view.extent),
  });
  panel.home = {eye: asPoint(scaled(view.eye, 2.5)), up: asPoint(view.up), center: asPoint([0, 0, 0])};
  const camera = panel.shown === view.name ? panel.layout.scene.camera : structuredClone(panel.home);
  if (!panel.shown) {
    panel.tabIndex = 0;
    panel.setAttribute("role", "application");
    panel.setAttribute("aria-label", "The stress field. " + HOW_TO_TURN);
    panel.addEventListener("keydown", turnByKey);
  }
  panel.shown = view.name;
  return Plotly.react(panel, traces, {
    margin: {l: 0, r: 0, t: 0, b: 0}, hoverlabel: {bgcolor: "white"},
    scene: {
      xaxis: axis(0), yaxis: axis(1), zaxis: axis(2), dragmode: "orbit", camera,
      aspectmode: "manual", aspectratio: asPoint([side, side, side]),
    },
  }, {displayModeBar: false, responsive: true});
}

function turnByKey(event) {
  const panel = event.currentTarget, camera = panel.layout.scene.camera, centre = asList(camera.center);
  let eye = asList(camera.eye).map((one, index) => one - centre[index]), up = asList(camera.up);
  const distance = Math.hypot(...eye), right = scaled(cross(up, eye), distance / 5);
  const above = scaled(cross(eye, right), distance / 5);
  const turn = {ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
  const zoom = {"+": 0.8, "=": 0.8, "-": 1.25}[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || !(turn || zoom || event.key === "Home")) return;
  event.preventDefault();
  if (turn) eye = eye.map((one, index) => one + turn[0] * right[index] + turn[1] * above[index]);
  if (turn?.[1]) up = scaled(cross(eye, right), 1);
  eye = scaled(eye, distance * (zoom ?? 1)).map((one, index) => one + centre[index]);
  const moved = {eye: asPoint(eye), up: asPoint(up), center: camera.center};
  Plotly.relayout(panel, {"scene.camera": event.key === "Home" ? structuredClone(panel.home) : moved});
}
