// `web/build` makes core.js.
export { instantiate } from "./native.js";
