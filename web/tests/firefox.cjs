// Starts Debian's Firefox, over WebDriver BiDi. A later Playwright sends a command that it does not know.
exports.launch = () => {
  const executablePath = require("child_process").execSync("command -v firefox-esr").toString().trim();
  return require("playwright-for-firefox").firefox.launch({ channel: "moz-firefox", executablePath });
};
