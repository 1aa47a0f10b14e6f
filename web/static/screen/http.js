// Requests to the server. Every failure is a Refusal, with status 0 where no answer came.

const PATIENCE_MS = 20000;

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export async function ask(method, url, body, patienceMs = PATIENCE_MS) {
  const isFile = body instanceof Blob;
  let response, answer;
  try {
    response = await fetch(url, {
      method,
      body: isFile ? body : body && JSON.stringify(body),
      headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json", "X-Requested-With": "loadcomp" },
      signal: AbortSignal.timeout(patienceMs),
    });
    answer = response.status === 204 ? null : await response.json();
  } catch {
    throw new Refusal(0, "The server does not answer.");
  }
  if (!response.ok) throw new Refusal(response.status, answer.error.message);
  return answer;
}
