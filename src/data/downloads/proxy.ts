import type { RequestOptions } from "node:https";
import { unescape as decode } from "node:querystring";
import { InputError } from "../../errors.js";

interface ProxyRoute {
  /** Without its user and password, so it may be printed. */
  readonly address: string;
  readonly options: RequestOptions;
}

/** The setting that applies to an address, with its scheme. Undefined if there is none, or NO_PROXY exempts the address. */
async function proxySetting(url: URL): Promise<{ variable: string; value: string } | undefined> {
  const names = [`${url.protocol.slice(0, -1)}_proxy`, "all_proxy"].flatMap((name) => [name, name.toUpperCase()]);
  const variable = names.find((name) => process.env[name]);
  if (variable === undefined) return undefined;
  const { getProxyForUrl } = await import("proxy-from-env");
  if (getProxyForUrl(url.origin) === "") return undefined;
  // As in curl, a bare host:port speaks HTTP. The library would give it the scheme of the address asked for.
  const value = String(process.env[variable]).trim();
  return { variable, value: value.includes("://") ? value : `http://${value}` };
}

/** The proxy that the environment names for an address, if any. The signal also ends a tunnel that is being opened. */
export async function proxyFor(url: URL, signal: AbortSignal): Promise<ProxyRoute | undefined> {
  const setting = await proxySetting(url);
  if (setting === undefined) return undefined;
  const { variable, value } = setting;
  // After a raw / ? or # in a password, its first part would be taken for a port, and printed.
  if (!/^https?:\/\/[^/\\?#]+\/?$/i.test(value) || !URL.canParse(value)) {
    throw new InputError(`${variable} is not the address of an http or https proxy.`, {
      cure: "Write it as http://HOST:PORT or http://USER:PASSWORD@HOST:PORT, with the password percent-encoded.",
    });
  }
  const { origin, username, password } = new URL(value);
  // The agents log their address under DEBUG, so the password goes apart from it.
  const login = Buffer.from(`${decode(username)}:${decode(password)}`).toString("base64");
  const options = { signal, headers: username || password ? { "Proxy-Authorization": `Basic ${login}` } : {} };
  if (url.protocol === "http:") {
    const { HttpProxyAgent } = await import("http-proxy-agent");
    return { address: origin, options: { agent: new HttpProxyAgent(origin, options) } };
  }
  const [{ HttpsProxyAgent }, tls] = await Promise.all([import("https-proxy-agent"), import("node:tls")]);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    address: origin,
    options: {
      agent: new HttpsProxyAgent(origin, options),
      // The agent would check the certificate of an IP address against the name localhost.
      checkServerIdentity: (_, certificate) => tls.checkServerIdentity(host, certificate),
    },
  };
}
