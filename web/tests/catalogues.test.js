/** Holds every use of `say` to the English catalogue. `cargo test` holds the other locales to that. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import typescript from "typescript";
import { ROOT } from "./support.js";

function textsIn(folder, extension) {
  const path = join(ROOT, folder);
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith(extension));
  return names.map((name) => readFileSync(join(path, name), "utf8"));
}

/** A message as one string: `file-opened(file, language)`. */
const signature = (id, variables) => `${id}(${[...new Set(variables)].sort().join(", ")})`;

function defined() {
  const text = textsIn("web/src/locales/en", ".ftl").join("\n");
  // A message goes on over the indented lines below it.
  return [...text.matchAll(/^([a-z-]+) =(.*(?:\n .*)*)/gm)].map(([, id, body]) => {
    const variables = [...body.matchAll(/\$(\w+)/g)].map(([, name]) => name);
    return signature(id, variables);
  });
}

function used() {
  const uses = new Set();
  function visit(node) {
    if (typescript.isCallExpression(node) && ["say", "sayIn"].includes(node.expression.text)) {
      const [id, values] = node.arguments.slice(node.expression.text === "say" ? 0 : 1);
      if (typescript.isStringLiteral(id)) {
        const variables = (values?.properties ?? []).map((property) => property.name.text);
        uses.add(signature(id.text, variables));
      }
    }
    typescript.forEachChild(node, visit);
  }
  for (const text of textsIn("web/src", ".ts")) {
    visit(typescript.createSourceFile("page.ts", text, typescript.ScriptTarget.Latest));
  }
  return [...uses];
}

test("every message is defined once, used, and given its variables", () => {
  assert.deepEqual(used().sort(), defined().sort());
});
