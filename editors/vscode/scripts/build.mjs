// Bundles the extension and its pages into dist/, and the tests into build/.

import { build } from "esbuild";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

for (const folder of ["dist", "build/test"]) {
  rmSync(folder, { recursive: true, force: true });
}

const shipped = { bundle: true, minify: true, metafile: true, target: "es2022" };
const bundles = await Promise.all([
  build({
    ...shipped,
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.js",
    platform: "node",
    external: ["vscode"],
  }),
  build({ ...shipped, entryPoints: ["src/view/main.ts"], outfile: "dist/view.js" }),
  build({ ...shipped, entryPoints: ["src/view/query.ts"], outfile: "dist/query.js" }),
]);
await build({
  entryPoints: ["test/**/*.test.ts"],
  outdir: "build/test",
  outbase: "test",
  bundle: true,
  platform: "node",
  packages: "external",
  sourcemap: "inline",
});

// The libraries' licences travel with their code.
const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
const libraries = new Set(
  inputs.flatMap((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/g) ?? []),
);
const notices = [...libraries].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/licences.txt", notices.join("\n\n"));

// In VS Code the extension's page shows only pictures from the web, so ours is left out there.
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").replace(/^!\[.*\n\n/m, ""));
