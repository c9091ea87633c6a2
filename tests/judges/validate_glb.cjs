// Prints the Khronos validator's errors and warnings for a GLB file.
const bytes = new Uint8Array(require("fs").readFileSync(process.argv[2]));
// Texture coordinates that no texture uses yet are only worth a remark, but one for each primitive.
require("gltf-validator").validateBytes(bytes, { maxIssues: 1000, ignoredIssues: ["UNUSED_OBJECT"] }).then(({ issues, info }) => {
  console.log(JSON.stringify({ issues: issues.messages.filter((message) => message.severity < 2), animations: info.animationCount }));
});
