import { type FileContent, fileSizeBytes } from "../../formats/bytes/fileContent.ts";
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
