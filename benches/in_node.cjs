// `READER FILE ROUNDS` prints the seconds of each round, to read the file and hand over the meshes of its
// doors and windows as typed arrays. The `first` rounds follow one read, and the others a pause.
const [reader, file, rounds] = process.argv.slice(2);

const PAUSE = 700;

const readers = {
  async "web-ifc"() {
    const { IfcAPI, IFCDOOR, IFCWINDOW, IFCDOORSTANDARDCASE, IFCWINDOWSTANDARDCASE, LogLevel } = require("web-ifc");
    const api = new IfcAPI();
    await api.Init();
    api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    return (bytes) => {
      const model = api.OpenModel(bytes);
      let elements = 0;
      if (model < 0) return elements;
      api.StreamAllMeshesWithTypes(model, [IFCDOOR, IFCWINDOW, IFCDOORSTANDARDCASE, IFCWINDOWSTANDARDCASE], ({ geometries }) => {
        elements += geometries.size() > 0;
        for (let index = 0; index < geometries.size(); index++) {
          const geometry = api.GetGeometry(model, geometries.get(index).geometryExpressID);
          api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
          api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
        }
      });
      api.CloseModel(model);
      return elements;
    };
  },
  async "jamb-ifc"() {
    const { open } = await import(require("url").pathToFileURL(require.resolve("jamb-ifc")).href);
    return async (bytes) => {
      const model = await open(bytes, { source: "explicit" });
      const { length } = model.meshes({ parts: false });
      model.free();
      return length;
    };
  },
};

readers[reader]().then(async (mesh) => {
  const read = () => mesh(require("fs").readFileSync(file));
  async function timed() {
    const seconds = [];
    while (seconds.length < Number(rounds)) {
      const start = performance.now();
      await read();
      seconds.push((performance.now() - start) / 1000);
    }
    return seconds;
  }
  const [elements, first] = [await read(), await timed()];
  // V8 optimises what has run, on four threads of its own, which on two cores hold up the reader.
  await require("timers/promises").setTimeout(PAUSE);
  console.log(JSON.stringify({ elements, first, seconds: await timed() }));
});
