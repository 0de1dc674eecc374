// What a loaded plug-in remembers: all that its strategy can reach, the variables of its modules included.
import { Session } from "node:inspector";
import { types } from "node:util";
import { digestOf } from "../../../data/digest.js";
import { Snapshot, visibleParts } from "./snapshot.js";

/** Past these, looking takes longer than loading the plug-in again. */
const MOST_CLOSED_OBJECTS = 400;
const MOST_PARTS = 100_000;
/** Other kinds, such as a WeakMap, a promise or WebAssembly's memory, can hold what cannot be compared. */
const OPEN_KINDS = /^\[object (Object|Array|(Async)?(Generator)?Function|Module|RegExp|Map|Set|URL|Generator)\]$/;
/** Such code can reach what it has no variable for. */
const OUT_OF_SIGHT = /\[native code\]|\bimport\s*\(|\beval\s*\(/;

type Property = {
  readonly name: string;
  readonly value?: { readonly objectId?: string; readonly description?: string };
};

interface Reply {
  readonly result: { readonly objectId: string };
  readonly internalProperties?: readonly Property[];
  readonly privateProperties?: readonly Property[];
  readonly names?: readonly string[];
}

/** Reads closures and private fields, as only a debugger can. It opens no port. */
class Scopes {
  private readonly session = new Session();
  private readonly box: { value?: unknown } = {};
  private readonly boxId: string;

  constructor() {
    this.session.connect();
    Reflect.set(globalThis, "cosplayBenchBox", this.box);
    this.boxId = this.ask("Runtime.evaluate", { expression: "cosplayBenchBox" }).result.objectId;
    Reflect.deleteProperty(globalThis, "cosplayBenchBox");
  }

  partsOf(object: object): unknown[] {
    this.box.value = object;
    const { objectId } = this.call("function () { return this.value; }");
    const found = this.ask("Runtime.getProperties", { objectId, ownProperties: true });
    const scopes = (found.internalProperties ?? []).filter(({ name }) => name === "[[Scopes]]");
    const variables = scopes
      .flatMap((list) => this.valueOf(list) as { description: string; object: object }[])
      .flatMap((scope) => (scope.description === "Global" ? [] : Object.values(scope.object)));
    const fields = (found.privateProperties ?? []).map((field) => this.valueOf(field));
    this.ask("Runtime.releaseObjectGroup", { objectGroup: "parts" });
    return [...variables, ...fields];
  }

  globalNames(): readonly string[] {
    return this.ask("Runtime.globalLexicalScopeNames", {}).names ?? [];
  }

  private valueOf({ value }: Property): unknown {
    if (value?.objectId === undefined) return JSON.stringify(value);
    this.call("function (value) { this.value = value; }", [{ objectId: value.objectId }]);
    return this.box.value;
  }

  private call(functionDeclaration: string, given: object[] = []): { objectId: string } {
    const request = { objectId: this.boxId, functionDeclaration, arguments: given, objectGroup: "parts" };
    return this.ask("Runtime.callFunctionOn", request).result;
  }

  /** A session with its own thread answers at once. */
  private ask(method: string, request: object): Reply {
    let reply: Reply | undefined;
    this.session.post(method, request, (_error, result) => {
      reply = result as typeof reply;
    });
    if (reply === undefined) throw new Error(`${method} gave no answer.`);
    return reply;
  }
}

let scopes: Scopes | undefined;

/** Those that a script has declared with `let`, `const` or `class`, which are no properties of `globalThis`. */
export function globalVariables(): readonly string[] {
  scopes ??= new Scopes();
  return scopes.globalNames();
}

/** Gives a test of whether all that they reach is still as it is now. None where not all of it can be seen. */
export function watchModules(
  roots: readonly unknown[],
  isShared: (object: object) => boolean,
): (() => boolean) | undefined {
  let [closed, count] = [0, 0];
  const partsOf = (object: object): unknown[] => {
    if (types.isTypedArray(object)) return [digestOf(new Uint8Array(object.buffer)), Object.getPrototypeOf(object)];
    const isOpen =
      !types.isProxy(object) &&
      !types.isGeneratorObject(object) &&
      OPEN_KINDS.test(Object.prototype.toString.call(object)) &&
      !(typeof object === "function" && OUT_OF_SIGHT.test(Function.prototype.toString.call(object)));
    if (!isOpen || closed > MOST_CLOSED_OBJECTS || count > MOST_PARTS) throw new Error("It cannot be watched.");
    const parts = visibleParts(object);
    const entries = types.isMap(object) ? [...object].flat() : types.isSet(object) ? [...object] : [];
    count += parts.length + entries.length;
    if ([Object.prototype, Array.prototype, null].includes(parts[0] as object)) return parts.concat(entries);
    closed++;
    scopes ??= new Scopes();
    return parts.concat(entries, scopes.partsOf(object));
  };
  // An import of one of Node's modules is only a view of it.
  const isBeyond = (object: object): boolean =>
    isShared(object) ||
    (types.isModuleNamespaceObject(object) &&
      isShared(Object(object).default) &&
      Object.keys(object).every((name) => name === "default" || name in Object(object).default));
  const attempt = <Result>(look: () => Result): Result | undefined => {
    [closed, count] = [0, 0];
    try {
      return look();
    } catch {
      return undefined;
    }
  };
  const snapshot = attempt(() => new Snapshot(roots, partsOf, isBeyond));
  return snapshot && (() => attempt(() => snapshot.holds()) === true);
}
