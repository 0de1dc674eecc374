// Drives Debian's Firefox by Marionette, its own protocol: JSON over a local port, each message after its length.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

/** It picks a free port, and reaches for no network. */
const PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let colon = bytes.indexOf(":"); colon > 0; colon = bytes.indexOf(":")) {
      const end = colon + 1 + Number(bytes.subarray(0, colon));
      if (bytes.length < end) break;
      yield JSON.parse(bytes.subarray(colon + 1, end));
      bytes = bytes.subarray(end);
    }
  }
}

/** Gives `use` a way to run a function in a page that is so many pixels wide. */
export async function withFirefox(use) {
  const profile = mkdtempSync(join(tmpdir(), "cosplay-bench-firefox-"));
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const args = ["--headless", "--marionette", "--no-remote", "--profile", profile];
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", args, {
    stdio: "ignore",
    env: { ...process.env, HOME: profile },
  });
  await once(firefox, "spawn").catch(() =>
    Promise.reject(new Error("Install firefox-esr, or set FIREFOX to its path.")),
  );
  const ended = once(firefox, "exit");
  try {
    const portFile = join(profile, "MarionetteActivePort");
    const port = () => Number(existsSync(portFile) && readFileSync(portFile, "utf8"));
    while (!port() && firefox.exitCode === null && firefox.signalCode === null) await sleep(50);
    const socket = connect(port(), "127.0.0.1");
    const messages = messagesOf(socket);
    await messages.next();
    const send = async (command, parameters = {}) => {
      const text = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${command}: ${error.message}`);
      return result?.value;
    };
    await send("NewSession");
    // Its window cannot be as narrow as a phone, but a frame can.
    await use(async (page, width, check) => {
      const framed = join(profile, "framed.html");
      writeFileSync(framed, `<iframe src="${pathToFileURL(page)}" width="${width}" height="500"></iframe>`);
      await send("Navigate", { url: `${pathToFileURL(framed)}?${encodeURIComponent(page)}` });
      await send("SwitchToFrame", { id: 0 });
      return send("ExecuteScript", { script: `return (${check})()`, args: [] });
    });
    socket.destroy();
  } finally {
    firefox.kill();
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
