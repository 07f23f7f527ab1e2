/** Where a key leads in a grid that is filled row by row. It stops at the edges. Undefined for any other key. */
export function stepInGrid(
  key: string,
  from: number,
  cells: number,
  columns: number,
  isMirrored = false,
): number | undefined {
  const last = cells - 1
  const isInLastRow = Math.floor(from / columns) === Math.floor(last / columns)
  const moves: Record<string, number | undefined> = {
    [isMirrored ? 'ArrowRight' : 'ArrowLeft']: Math.max(from - 1, 0),
    [isMirrored ? 'ArrowLeft' : 'ArrowRight']: Math.min(from + 1, last),
    ArrowUp: from < columns ? from : from - columns,
    ArrowDown: isInLastRow ? from : Math.min(from + columns, last),
    Home: 0,
    End: last,
  }
  return moves[key]
}
