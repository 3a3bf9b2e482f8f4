// The editor's own server. Addresses are relative, so that each carries the page's secret.

const STOPPED =
  "The editor has stopped. To keep unsaved work, copy it from the Text view; " +
  "then run “rfreport edit” again.";

export async function ask(route, sent) {
  const body = sent instanceof Blob ? sent : JSON.stringify(sent);
  const response = await fetch(`api/${route}`, sent && { method: "POST", body }).catch(() => {
    throw new Error(STOPPED);
  });
  if (response.ok) return response.json();
  throw Object.assign(new Error(await response.text()), { status: response.status });
}

/** The spec's keys with their help and choices, and what else is fixed for the session. */
export const model = await ask("model");
