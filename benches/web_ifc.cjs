// Prints web-ifc's best time, in seconds, to read a file and hand over the meshes of its doors and windows.
const { IfcAPI, IFCDOOR, IFCWINDOW, IFCDOORSTANDARDCASE, IFCWINDOWSTANDARDCASE, LogLevel } = require("web-ifc");
const api = new IfcAPI();
api.Init().then(() => {
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  let [seconds, elements] = [Infinity, 0];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    const model = api.OpenModel(require("fs").readFileSync(process.argv[2]));
    elements = 0;
    if (model < 0) break;
    api.StreamAllMeshesWithTypes(model, [IFCDOOR, IFCWINDOW, IFCDOORSTANDARDCASE, IFCWINDOWSTANDARDCASE], ({ geometries }) => {
      elements += geometries.size() > 0;
      for (let index = 0; index < geometries.size(); index++) {
        const geometry = api.GetGeometry(model, geometries.get(index).geometryExpressID);
        api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
        api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      }
    });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    api.CloseModel(model);
  }
  console.log(JSON.stringify({ seconds, elements }));
});
