// Prints the Khronos validator's errors and warnings for a GLB file.
const bytes = new Uint8Array(require("fs").readFileSync(process.argv[2]));
require("gltf-validator").validateBytes(bytes, { maxIssues: 1000 }).then(({ issues, info }) => {
  console.log(JSON.stringify({ issues: issues.messages.filter((message) => message.severity < 2), animations: info.animationCount }));
});
