import { expect, it } from "vitest";
import { decodeText } from "../../src/formats/bytes/decodeText.ts";
import { refusal } from "./refusal.ts";

// Code points from the published tables of Windows-1252 and Windows-1251.
it("falls back on Windows-1252, and takes another code page by name", () => {
  const bytes = Uint8Array.of(0x80, 0xe2, 0x0d, 0x0a, 0x31, 0x1a);
  expect(decodeText(bytes)).toEqual({ text: "€â\n1", encoding: "windows-1252", guessed: true });
  expect(decodeText(bytes, "windows-1251").text).toBe("Ђв\n1");
  expect(refusal(() => decodeText(bytes, "klingon")).field).toBe("encoding");
});

it("lets a byte-order mark override the option", () => {
  expect(decodeText(Buffer.from("\ufeffé", "utf16le"), "windows-1251").text).toBe("é");
});

it("locates a zero byte", () => {
  expect(refusal(() => decodeText(Buffer.from("a long first line\nb\0c"))).line).toBe(2);
});
