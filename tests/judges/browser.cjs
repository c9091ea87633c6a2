// Drives Chromium on a local file: `svg IN OUT.png` renders a drawing, and `report IN OUT.png` uses a report.
const { launch } = require("./chromium.cjs");
const [mode, input, picture] = process.argv.slice(2);

async function useReport(page) {
  const row = () => page.locator("#rows tr[aria-selected=true]").getAttribute("data-global-id");
  const inPlan = () => page.locator("#plan .selected").getAttribute("data-global-id");
  const pixels = () => page.locator("canvas").first().evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 0 && value < 250).length;
  });
  const seen = { rows: await page.locator("#rows tr").count() };
  const door = page.locator("#plan g.door").last();
  seen.clicked = await door.getAttribute("data-global-id");
  await door.locator(".target").click({ force: true });
  Object.assign(seen, { selectedRow: await row(), drawn: await pixels() });
  await page.locator("canvas").first().press("ArrowRight");
  seen.turned = await pixels();
  if (await page.locator("#open").isVisible()) await page.locator("#open").fill("0.7");
  seen.opened = await pixels();
  await page.screenshot({ path: picture });
  const isFirst = (await page.locator("#rows tr").first().getAttribute("data-global-id")) === seen.clicked;
  await page.locator("#rows tr[aria-selected=true]").press(isFirst ? "ArrowDown" : "ArrowUp");
  Object.assign(seen, { rowByKey: await row(), planByKey: await inPlan() });
  seen.assumed = (await page.locator("#rows td").allTextContents()).filter((text) => text.startsWith("~"));
  await page.getByRole("button", { name: "Width", exact: true }).click();
  seen.widths = (await page.locator("#rows td:nth-child(6)").allTextContents()).map((text) => Number(text.replace("~", "")));
  await page.locator("#filter").fill(seen.clicked);
  seen.filtered = await page.locator("#rows tr").count();
  seen.injected = await page.locator("img, b").count();
  await page.locator("#filter").fill("");
  await page.setViewportSize({ width: 1280, height: 800 });
  seen.overflow = await page.locator(".scroll").evaluate((scroll) => scroll.scrollWidth - scroll.clientWidth);
  seen.types = await page.locator("#tiles figure").count();
  await page.pdf({ path: `${picture}.pdf`, preferCSSPageSize: true });
  return seen;
}

(async () => {
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1500, height: 950 }, deviceScaleFactor: mode === "svg" ? 2 : 1 });
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || errors.push(`fetched ${request.url()}`));
  await page.goto(require("url").pathToFileURL(input).href);
  const seen = mode === "report" ? await useReport(page) : (await page.locator("svg").screenshot({ path: picture }), {});
  console.log(JSON.stringify({ ...seen, errors }));
  await browser.close();
})();
