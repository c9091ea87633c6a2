// Prints what three.js makes of each element of a GLB: its bounds with z up, its triangles, how many of those
// would be lit from behind, and whether it has texture coordinates.
const load = (name) => import(require("url").pathToFileURL(require.resolve(name)).href);

load("three/addons/loaders/GLTFLoader.js").then(async ({ GLTFLoader }) => {
  const bytes = new Uint8Array(require("fs").readFileSync(process.argv[2]));
  const { scene } = await new GLTFLoader().parseAsync(bytes.buffer, "");
  scene.updateMatrixWorld();
  const elements = {};
  const vector = () => scene.position.clone();
  scene.traverse((object) => {
    if (!object.isMesh) return;
    let owner = object;
    while (!owner.userData.GlobalId && !owner.userData.GlobalIds) owner = owner.parent;
    const { index, attributes } = object.geometry;
    for (let instance = 0; instance < (object.isInstancedMesh ? object.count : 1); instance++) {
      const own = object.matrix.clone().identity();
      if (object.isInstancedMesh) object.getMatrixAt(instance, own);
      const matrix = object.matrixWorld.clone().multiply(own);
      for (let first = 0; first < index.count; first += 3) {
        const corners = [0, 1, 2].map((corner) => index.getX(first + corner));
        const id = owner.userData.GlobalId ?? owner.userData.GlobalIds[attributes._element?.getX(corners[0]) ?? instance];
        const element = (elements[id] ??= { bounds: [Infinity, -Infinity].map((end) => [end, end, end]), triangles: 0, inward: 0 });
        const [a, b, c] = corners.map((corner) => vector().fromBufferAttribute(attributes.position, corner).applyMatrix4(matrix));
        for (const { x, y, z } of [a, b, c]) {
          element.bounds = [Math.min, Math.max].map((pick, end) => [x, -z, y].map((at, axis) => pick(at, element.bounds[end][axis])));
        }
        // The renderer turns faces over where the object mirrors, whatever its instance does.
        const facing = b.sub(a).cross(c.sub(a)).multiplyScalar(Math.sign(object.matrixWorld.determinant()));
        const normal = vector().fromBufferAttribute(attributes.normal, corners[0]).transformDirection(matrix);
        element.inward += facing.dot(normal) < -1e-5;
        element.triangles += 1;
        element.has_uv = "uv" in attributes;
      }
    }
  });
  console.log(JSON.stringify(elements));
});
