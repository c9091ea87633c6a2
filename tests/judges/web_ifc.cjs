// Prints web-ifc's triangles of each door and window, in metres with z up, by GlobalId.
const { IfcAPI, IFCDOOR, IFCWINDOW } = require("web-ifc");
const api = new IfcAPI();
api.Init().then(() => {
  const [model, found] = [api.OpenModel(require("fs").readFileSync(process.argv[2]), { CIRCLE_SEGMENTS: 96 }), {}];
  api.StreamAllMeshesWithTypes(model, [IFCDOOR, IFCWINDOW], ({ expressID, geometries }) => {
    const corners = (found[api.GetLine(model, expressID).GlobalId.value] = []);
    for (let index = 0; index < geometries.size(); index++) {
      const { geometryExpressID, flatTransformation: m } = geometries.get(index);
      const geometry = api.GetGeometry(model, geometryExpressID);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      for (const corner of api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize())) {
        const [x, y, z] = [0, 1, 2].map((row) => [0, 1, 2].reduce((sum, k) => sum + m[4 * k + row] * vertices[6 * corner + k], m[12 + row]));
        corners.push([x, -z, y]);
      }
    }
  });
  console.log(JSON.stringify(found));
});
