/**
 * Plain operations on labels, which never look at the edges. Loops over the vertices belong in small
 * functions such as these: V8 optimises whatever holds a hot loop, anew on each thread, and a large
 * function costs it more than a short search does.
 */
import type { Labels } from "../../model/clustering";
import type { Graph } from "../../wasm/graph";

/** Renumbers the labels from 0 in order of appearance, and returns how many there are. */
export function compact(labels: Labels): number {
  let highest = 0;
  for (let vertex = 0; vertex < labels.length; vertex++)
    highest = Math.max(highest, labels[vertex]);
  const renamed = new Int32Array(highest + 1);
  let count = 0;
  for (let vertex = 0; vertex < labels.length; vertex++) {
    labels[vertex] = (renamed[labels[vertex]] ||= ++count) - 1;
  }
  return count;
}

/** Leaves at most `count` compact labels, by heaping the smallest clusters into one. */
export function keepLargest(labels: Labels, count: number): void {
  const sizes = new Int32Array(compact(labels));
  if (sizes.length <= count) return;
  for (let vertex = 0; vertex < labels.length; vertex++) sizes[labels[vertex]]++;
  const renamed = new Int32Array(sizes.length);
  [...sizes.keys()]
    .sort((first, second) => sizes[second] - sizes[first])
    .forEach((label, rank) => (renamed[label] = Math.min(rank, count - 1)));
  relabel(labels, renamed);
}

/** Replaces each label by what `renamed` holds for it. */
export function relabel(labels: Labels, renamed: Labels): void {
  for (let vertex = 0; vertex < labels.length; vertex++) labels[vertex] = renamed[labels[vertex]];
}

/** Gives each group the label of its members, who all share one, and returns `groupLabels`. */
export function labelsOfGroups(labels: Labels, groups: Labels, groupLabels: Labels): Labels {
  for (let vertex = 0; vertex < groups.length; vertex++)
    groupLabels[groups[vertex]] = labels[vertex];
  return groupLabels;
}

/** Gives each vertex a label of its own. */
export function separate(labels: Labels): Labels {
  for (let vertex = 0; vertex < labels.length; vertex++) labels[vertex] = vertex;
  return labels;
}

/** Adds up the rows and the columns under each label. */
export function addMasses(
  graph: Graph,
  labels: Labels,
  rowMass: Int32Array,
  columnMass: Int32Array,
): void {
  for (let vertex = 0; vertex < labels.length; vertex++) {
    rowMass[labels[vertex]] += graph.rowMass[vertex];
    columnMass[labels[vertex]] += graph.columnMass[vertex];
  }
}

/** Stacks the labels that have no mass, the lowest on top, and returns how many there are. */
export function stackVacant(rowMass: Int32Array, columnMass: Int32Array, stack: Labels): number {
  let count = 0;
  for (let label = rowMass.length - 1; label >= 0; label--) {
    if (rowMass[label] + columnMass[label] === 0) stack[count++] = label;
  }
  return count;
}

/**
 * Merges the clusters of only rows into one, and those of only columns into another, which leaves
 * the score as it is. Compacts the labels, and returns how many there are.
 */
export function mergeUnmatched(graph: Graph, labels: Labels): number {
  const count = compact(labels);
  const rowMass = new Int32Array(count);
  const columnMass = new Int32Array(count);
  addMasses(graph, labels, rowMass, columnMass);
  const onlyRows = columnMass.indexOf(0);
  const onlyColumns = rowMass.indexOf(0);
  for (let vertex = 0; vertex < labels.length; vertex++) {
    if (columnMass[labels[vertex]] === 0) labels[vertex] = onlyRows;
    else if (rowMass[labels[vertex]] === 0) labels[vertex] = onlyColumns;
  }
  return compact(labels);
}

/** Lists the vertices label by label: label c's stand in `members` from `start[c]`. */
export function sortByLabel(labels: Labels, start: Int32Array, members: Int32Array): void {
  for (let vertex = 0; vertex < labels.length; vertex++) start[labels[vertex]]++;
  for (let label = 1; label < start.length; label++) start[label] += start[label - 1];
  for (let vertex = labels.length - 1; vertex >= 0; vertex--) {
    members[--start[labels[vertex]]] = vertex;
  }
}

/** Writes the groups that both clusterings keep together into `groups`, and returns their number. */
export function intersect(first: Labels, second: Labels, groups: Labels): number {
  const members = new Int32Array(first.length);
  sortByLabel(first, new Int32Array(first.length + 1), members);
  const seenUnder = new Int32Array(first.length).fill(-1);
  const groupOf = new Int32Array(first.length);
  let count = 0;
  for (let member = 0; member < members.length; member++) {
    const vertex = members[member];
    if (seenUnder[second[vertex]] !== first[vertex]) {
      seenUnder[second[vertex]] = first[vertex];
      groupOf[second[vertex]] = count++;
    }
    groups[vertex] = groupOf[second[vertex]];
  }
  return count;
}
