/** About that many bytes, in lines of 50. Every other line has "fox", and only the last has "needle". */
export function prose(bytes: number): string {
  const lines = Array.from({ length: bytes / 50 }, (_, index) => {
    const number = String(index % 1e6).padStart(6, "0");
    return `${number} a quick brown ${index % 2 ? "fox" : "cat"} jumps over the lazy dog.\n`;
  });
  return `${lines.join("")}needle\n`;
}

/** Definitions of ten lines each, of which none is in its place. */
export function lispProgram(lines: number): string {
  const definition = (index: number): string => `(defun example-${index} (items limit)
 (let ((total 0)
 (seen nil))
 (dolist (item items total)
 (when (and (numberp item)
 (< item limit))
 (cond ((member item seen) nil)
 (t (push item seen)
 (incf total item)))))))

`;
  return Array.from({ length: lines / 10 }, (_, index) => definition(index)).join("");
}
