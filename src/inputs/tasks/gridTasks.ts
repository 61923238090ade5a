import { hash } from "node:crypto";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { type NamedFile, treeOfUpload } from "../../formats/bytes/fileTree.ts";
import { parseGridFile } from "../../formats/grid/parseGridFile.ts";
import { collectFolder, type FolderFiles } from "../../formats/rtsGmlc/collectFolder.ts";
import { parseRtsGmlc } from "../../formats/rtsGmlc/parseRtsGmlc.ts";
import type { DatedSeries } from "../../formats/system/gridFile.ts";
import type { GridContent } from "../../store/catalogue/grids.ts";

/** Raise it when a reader gives more, or something else, for the same files: stored grids are then read again. */
export const GRID_READER = 2;

/** One file, or the files of an upload and the path of a folder among them. */
export type GridUpload = { file: FileContent } | { files: NamedFile[]; folder: string };

/** What is kept of an upload: a file's bytes, or the files of a folder that are used. */
export interface GridSource {
  source: Uint8Array<ArrayBuffer>;
  sha256: string;
  isFolder: boolean;
}

function packGrid(upload: GridUpload): GridSource {
  const isFolder = "files" in upload;
  const bytes = isFolder
    ? packFolder(collectFolder(treeOfUpload(upload.files), upload.folder))
    : fileBytes(upload.file);
  return { source: new Uint8Array(bytes), sha256: hash("sha256", bytes), isFolder };
}

function readGrid({ source, isFolder }: Omit<GridSource, "sha256">): {
  content: GridContent;
  series: DatedSeries[];
} {
  const { format, grid, series, warnings } = isFolder
    ? parseRtsGmlc(unpackFolder(source))
    : parseGridFile(source);
  const content = {
    format,
    reader: GRID_READER,
    document: JSON.stringify(grid),
    hours: grid.day?.hours ?? null,
    busCount: grid.buses.length,
    generatorCount: grid.generators.length,
    branchCount: grid.branches.length,
    demandMw: grid.buses.reduce((sum, bus) => sum + (bus.type === 4 ? 0 : bus.demandMw), 0),
    warnings,
  };
  return { content, series };
}

/** A line of JSON with each file's path and length, in order of path, and then their bytes. It must not change. */
function packFolder(files: FolderFiles): Buffer {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const index = JSON.stringify(sorted.map(([path, bytes]) => [path, bytes.length]));
  return Buffer.concat([Buffer.from(`${index}\n`), ...sorted.map(([, bytes]) => bytes)]);
}

function unpackFolder(source: Uint8Array): FolderFiles {
  let end = source.indexOf(10) + 1;
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(source.subarray(0, end)));
  return new Map(
    index.map(([path, length]) => {
      end += length;
      return [path, source.subarray(end - length, end)];
    }),
  );
}

export const gridTasks = { packGrid, readGrid };
