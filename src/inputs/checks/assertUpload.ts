import { type FileContent, fileSizeBytes } from "../../formats/bytes/fileContent.ts";
import { type NamedFile, normalPath } from "../../formats/bytes/fileTree.ts";
import { UserError } from "../../userError.ts";
import { assertName } from "./labels.ts";
import { assertWithin, type Limits } from "./limits.ts";

/** Returns the input, if its file is within the limit. */
export function assertUpload<Input extends { file: FileContent }>(
  limits: Limits,
  input: Input,
  field = "file",
): Input {
  assertWithin(limits, "uploadBytes", fileSizeBytes(input.file), "The file has # bytes", field);
  return input;
}

/** The limit on bytes is for all the files together. */
export function assertUploads(limits: Limits, files: NamedFile[], beside?: NamedFile): void {
  assertWithin(limits, "uploadFiles", files.length, "There are # files", "files");
  const bytes = files.reduce((sum, { file }) => sum + fileSizeBytes(file), fileSizeBytes(beside?.file ?? {}));
  assertWithin(limits, "uploadBytes", bytes, "The files have # bytes", "files");
  const paths = new Set<string>();
  for (const [i, { path }] of files.entries()) {
    assertName(path, `files[${i}].path`);
    if (paths.has(normalPath(path)))
      throw UserError.about(`files[${i}].path`, "names the same file as an earlier one");
    paths.add(normalPath(path));
  }
}
