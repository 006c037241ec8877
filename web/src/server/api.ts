/** Asks the server. Everything that depends on a language is worked out there. */
import { locale } from "../locale/choice";
import { say } from "../locale/say";
import type { LanguageList, Routes } from "./types";

const CONTENT_TOO_LARGE = 413;

/** What the server answers on a route. */
export type Reply<Route extends keyof Routes> = Routes[Route]["reply"];

/** The server refused a request, or could not be reached. */
export class RequestError extends Error {}

async function send(route: string, options?: RequestInit): Promise<unknown> {
  const headers = new Headers(options?.headers);
  headers.set("Polyc-Locale", locale);
  let response: Response;
  try {
    response = await fetch(`api/${route}`, { ...options, headers });
  } catch {
    throw new RequestError(say("server-unreachable"));
  }
  if (response.status === CONTENT_TOO_LARGE) {
    throw new RequestError(say("server-too-large"));
  }
  if (!response.ok) {
    throw new RequestError(await response.text());
  }
  return response.json();
}

/** Half of a surrogate pair is no character, and the server refuses JSON that has one. */
function replaceLoneSurrogates(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

export async function askForLanguages(): Promise<LanguageList> {
  return (await send("languages")) as LanguageList;
}

/** Posts a request to a route. A file is sent as its bytes, and anything else as JSON. */
export async function ask<Route extends keyof Routes>(
  route: Route,
  request: Routes[Route]["request"],
): Promise<Reply<Route>> {
  const options: RequestInit = { method: "POST" };
  if (request instanceof Blob) {
    options.body = request;
  } else {
    options.headers = { "Content-Type": "application/json" };
    options.body = JSON.stringify(request, replaceLoneSurrogates);
  }
  return (await send(route, options)) as Reply<Route>;
}
