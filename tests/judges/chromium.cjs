// Starts the system's Chromium, with nothing of its own that uses the network.
exports.launch = () => {
  const executablePath = require("child_process").execSync("command -v chromium").toString().trim();
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return require("playwright-core").chromium.launch({ executablePath, args, chromiumSandbox: process.getuid() !== 0 });
};
