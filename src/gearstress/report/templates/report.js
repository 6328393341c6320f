// Not every browser can unfold the working for print by a style rule.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  for (const one of folded) one.open = true;
  addEventListener("afterprint", () => folded.forEach(one => { one.open = false; }), {once: true});
});

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

// A browser allows only a few 3D views at a time, so each one closes the last.
let turning = null;
for (const button of document.querySelectorAll("button[data-field]")) {
  button.addEventListener("click", async () => {
    const last = turning;
    turning = null;
    last?.close();
    if (last?.button === button) return;
    if (!window.Plotly) {
      const script = document.createElement("script");
      script.textContent = await unpacked(document.getElementById("plotly").textContent);
      document.head.append(script);
    }
    const view = JSON.parse(await unpacked(button.dataset.field));
    const panel = document.createElement("div"), how = document.createElement("p");
    panel.className = "viewer";
    how.className = "how dashes";
    how.textContent = HOW_TO_TURN;
    button.closest("figcaption").before(panel, how);
    button.textContent = "Back to the picture";
    turning?.close();
    turning = {button, close() {
      Plotly.purge(panel);
      panel.remove();
      how.remove();
      button.textContent = "Turn and probe";
    }};
    await showField(panel, view);
    panel.focus();
  });
}
