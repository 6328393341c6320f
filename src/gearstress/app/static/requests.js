// Talking to the server. A reply that went wrong has `errors`: pairs of a key and a message.
export const $ = id => document.getElementById(id);

export function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), {textContent: text}, properties);
}

export async function post(address, content = {}) {
  try {
    const body = content instanceof FormData ? content : JSON.stringify(content);
    return await (await fetch(address, {method: "POST", body})).json();
  } catch {
    return {errors: [["", "The server does not answer. Start gearstress app again."]]};
  }
}

// One of the server's two solver processes, with its line of progress.
export class Solver {
  constructor(name) {
    this.name = name;
    this.started = null;
    [this.status, this.button] = $(name + "-job").children;
    this.button.addEventListener("click", () => this.cancel());
  }

  async ask(address, content, doing) {
    const started = this.started = performance.now();
    const timer = setInterval(async () => {
      const {step} = await post(this.name + "/progress");
      if (this.started !== started) return;
      const text = (step || doing) + "\u2026";
      if (this.status.textContent !== text) this.status.textContent = text;
      this.button.hidden = false;
    }, 400);
    const reply = await post(address, content);
    clearInterval(timer);
    if (this.started === started) {
      this.started = null;
      this.status.textContent = "";
      this.button.hidden = true;
    }
    return reply;
  }

  cancel() {
    return post(this.name + "/cancel");
  }
}
