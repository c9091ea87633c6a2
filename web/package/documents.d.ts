// `web/build` makes documents.js.
export { instantiate } from "./native.js";
