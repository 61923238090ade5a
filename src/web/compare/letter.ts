/** A, B, … Z, AA: a short name for each study of a comparison, as their own are often long and alike. */
export function letter(position: number): string {
  return (
    (position >= 26 ? letter(Math.floor(position / 26) - 1) : "") + String.fromCharCode(65 + (position % 26))
  );
}
