// Node's hooks for resolving imports, which run on a thread of their own. Node evaluates a module once for each URL, so
// this gives a plug-in's modules new URLs.
import type { InitializeHook, ResolveHook } from "node:module";

export interface HookData {
  /** Its one entry counts the loads of the plug-in. */
  readonly load: Int32Array;
  /** The URL of the harness's code, which stays loaded. */
  readonly harness: string;
}

const MARK = "cosplay-bench-load";
let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  const { parentURL = "" } = context;
  const staysLoaded = [resolved.url, parentURL].some((url) => url.startsWith(data.harness));
  if (staysLoaded || !resolved.url.startsWith("file:")) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(MARK, String(Atomics.load(data.load, 0)));
  return { ...resolved, url: url.href };
};
