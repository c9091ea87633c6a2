// `ROUNDS FILE...` prints the median seconds that three.js takes to parse each GLB. The files take turns.
const [rounds, ...files] = process.argv.slice(2);
const { pathToFileURL } = require("url");

import(pathToFileURL(require.resolve("three/addons/loaders/GLTFLoader.js")).href).then(async ({ GLTFLoader }) => {
  const buffers = files.map((file) => new Uint8Array(require("fs").readFileSync(file)).buffer);
  const seconds = files.map(() => []);
  for (let round = 0; round < Number(rounds); round++) {
    for (const [index, buffer] of buffers.entries()) {
      const start = performance.now();
      await new GLTFLoader().parseAsync(buffer, "");
      seconds[index].push((performance.now() - start) / 1000);
    }
  }
  console.log(JSON.stringify(seconds.map((own) => own.toSorted((a, b) => a - b)[own.length >> 1])));
});
