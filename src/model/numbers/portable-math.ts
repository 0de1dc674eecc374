// ECMAScript leaves the last bit of `**` and of most Math functions open, and Node 24 uses that freedom. These are
// built on +, -, *, / and square root alone, which IEEE 754 fixes. They follow the algorithms of Sun's fdlibm in
// Node 20's variant, rounding for rounding: regrouping any expression changes generated data and results.
import { exp } from "./portable-math/exp.js";
import { log } from "./portable-math/log.js";
import { pow } from "./portable-math/pow.js";

export { asin } from "./portable-math/asin.js";
export { log2, log10 } from "./portable-math/log.js";
export { cos, sin } from "./portable-math/sin-cos.js";
export { exp, log, pow };

/** Like `Math.exp`, `Math.log` and `Math.pow`, but with the same bits on every machine and version of Node. */
export const portableMath = Object.freeze({ exp, log, pow });
