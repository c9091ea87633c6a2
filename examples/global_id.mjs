// Finds the door or window that a ray hits in three.js, in a GLB with any layout of nodes.
//
//   node examples/global_id.mjs house.glb 1.5 1 5  0 0 -1
//
// prints the GlobalId of what is seen from that point in that direction, with y up. In a viewer, the ray comes
// from `raycaster.setFromCamera(pointer, camera)`.
import { readFileSync } from "node:fs";
import { Raycaster, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/** The GlobalId of one of the results of `Raycaster.intersectObject`. */
function globalIdOf({ object, face, instanceId }) {
  for (let node = object; node; node = node.parent) {
    const { GlobalId, GlobalIds } = node.userData;
    // With `parts` and `elements`, and for a shape that is used once, a node is one element.
    if (GlobalId) return GlobalId;
    // With `instanced` each instance is one, and with `merged` each vertex has the number of its own.
    if (GlobalIds) return GlobalIds[instanceId ?? object.geometry.getAttribute("_element").getX(face.a)];
  }
  return null;
}

const [file, ...numbers] = process.argv.slice(2);
const { scene } = await new GLTFLoader().parseAsync(new Uint8Array(readFileSync(file)).buffer, "");
scene.updateMatrixWorld();
for (let first = 0; first < numbers.length; first += 6) {
  const [from, towards] = [first, first + 3].map((at) => new Vector3(...numbers.slice(at, at + 3).map(Number)));
  const [hit] = new Raycaster(from, towards.normalize()).intersectObject(scene);
  console.log(hit ? globalIdOf(hit) : "nothing");
}
