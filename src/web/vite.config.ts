import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    // The server makes its routes at start, so a rebuild must keep the files' names.
    rolldownOptions: { output: { entryFileNames: "dashboard.js", assetFileNames: "dashboard[extname]" } },
  },
});
