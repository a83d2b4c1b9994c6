// Starts real browsers on one loopback page. Background networking is off, and
// the page's server is also their proxy, so they can reach nothing else.
import { spawn } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

function chromium(url, profile) {
  return [
    "chromium",
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--proxy-server=${url.host}`,
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${profile}`,
    // It refuses to start as root with its sandbox on.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    url.href,
  ];
}

function firefox(url, profile) {
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": url.hostname,
    "network.proxy.http_port": Number(url.port),
    "network.proxy.ssl": url.hostname,
    "network.proxy.ssl_port": Number(url.port),
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "app.normandy.enabled": false,
    "browser.safebrowsing.malware.enabled": false,
    "browser.safebrowsing.phishing.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "dom.push.connection.enabled": false,
    "extensions.update.enabled": false,
  };
  const lines = Object.entries(preferences).map(([name, value]) =>
    `user_pref("${name}", ${JSON.stringify(value)});\n`
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  return [
    "firefox-esr",
    "--headless",
    "--no-remote",
    "--profile",
    profile,
    url.href,
  ];
}

function webkit(url) {
  // Debian keeps it off the PATH, in the folder of the machine's architecture.
  const browser = readdirSync("/usr/lib")
    .flatMap((name) =>
      ["4.1", "4.0"].map((api) =>
        `/usr/lib/${name}/webkit2gtk-${api}/MiniBrowser`
      )
    )
    .find(existsSync) ?? "MiniBrowser";
  return [
    "xvfb-run",
    "-a",
    browser,
    `--proxy=${url.origin}`,
    `--ignore-host=${url.hostname}`,
    url.href,
  ];
}

export const browsers = { chromium, firefox, webkit };

/** Opens `url`. `ended` rejects if the browser goes away, and `close` ends it. */
export function open(name, url, profile) {
  const [command, ...args] = browsers[name](url, profile);
  const child = spawn(command, args, {
    env: { ...process.env, HOME: profile, TMPDIR: profile },
    stdio: "ignore",
    // A group of its own, so that its helper processes end with it.
    detached: true,
  });
  const ended = new Promise((_, reject) => {
    child.on("error", reject);
    child.on(
      "exit",
      (code) => reject(new Error(`${name} exited with ${code}`)),
    );
  });
  function close() {
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
    return ended.catch(() => {});
  }
  return { ended, close };
}
