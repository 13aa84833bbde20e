import { transform } from "esbuild";
import ts from "typescript";

/** What a chunk calls `import.meta.url`. */
export const URL_NAME = "__url";

/** An ES module from the bundler, as the function that `src/cli/chunks.ts` runs. */
export async function chunkScript(module: string): Promise<string> {
  const file = ts.createSourceFile("chunk.js", module, ts.ScriptTarget.Latest);
  const exported = file.statements.filter(ts.isExportDeclaration).flatMap(({ exportClause }) => {
    if (!exportClause || !ts.isNamedExports(exportClause)) throw new Error("A chunk may export only names.");
    return exportClause.elements.map(({ name, propertyName = name }) => ({ name: name.text, own: propertyName.text }));
  });
  const changing = changingNames(file);
  const live = exported.find(({ own }) => changing.has(own));
  if (live) throw new Error(`A chunk exports "${live.own}", whose later changes would not reach the others.`);

  const body = file.statements.map((statement) => {
    if (ts.isImportDeclaration(statement)) return asRequire(statement, file);
    return ts.isExportDeclaration(statement) ? "" : statement.getText(file);
  });
  const result = exported.map(({ name, own }) => `${name}: ${own}`).join();
  const { code } = await transform(`"use strict";\n${body.join("\n")}\nreturn { ${result} };`, {
    format: "cjs",
    target: "node20",
    minify: true,
    supported: { "dynamic-import": false },
  });
  return `function(require,${URL_NAME}){${code}}`;
}

function asRequire({ importClause, moduleSpecifier }: ts.ImportDeclaration, file: ts.SourceFile): string {
  const call = `require(${moduleSpecifier.getText(file)});`;
  const { name, namedBindings: names } = importClause ?? {};
  const whole = [name, names && ts.isNamespaceImport(names) ? names.name : undefined];
  const parts = names && ts.isNamedImports(names) ? names.elements : [];
  const pairs = parts.map(({ name, propertyName = name }) => `${propertyName.text}: ${name.text}`);
  return [
    ...whole.flatMap((each) => (each ? [`const ${each.text} = ${call}`] : [])),
    pairs.length > 0 ? `const { ${pairs.join()} } = ${call}` : call,
  ].join("\n");
}

/** The variables at the top that get their values later. */
function changingNames(file: ts.SourceFile): Set<string> {
  const declarations = file.statements
    .filter(ts.isVariableStatement)
    .flatMap((each) => each.declarationList.declarations);
  return new Set(declarations.filter(({ initializer }) => !initializer).map(({ name }) => name.getText(file)));
}
