/** A Bicluster cell's text, or a whole cell in nbformat. */
export type CellSource = string | object;

export function notebookText(cells: CellSource[]): string {
  const code = { cell_type: "code", execution_count: null, metadata: {}, outputs: [] };
  return JSON.stringify({
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { language_info: { name: "bicluster" } },
    cells: cells.map((cell, index) => ({
      id: `cell-${index}`,
      ...code,
      ...(typeof cell === "string" ? { source: cell } : cell),
    })),
  });
}
