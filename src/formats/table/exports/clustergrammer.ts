import type { Annotation, Axis } from "../../../core/model/dataset";
import { distinct, range } from "../../counting";
import type { Recogniser } from "./known-export";

const TITLED = /^([^:]+): (.*)$/s;
/** Such as ('Gene: EGFR', 'Type: kinase'), as Python prints it. */
const TUPLE = /^\(u?'[^']*'(, ?u?'[^']*')+\)$/;

/**
 * Clustergrammer's matrix: categories stand below the columns' names and right of the rows', so the
 * corner is a block of blanks. A name or a category carries its title, as in "Tissue: skin".
 * Or else a name and its categories share one cell, as a tuple.
 */
export const clustergrammer: Recogniser = ({ lines }) => {
  const [names] = lines;
  const cornerWidth = names.findIndex(Boolean);
  const height = lines.findIndex(([first]) => first !== "");
  if (cornerWidth < 1 || height < 1) return undefined;
  const labels = [
    ...lines.slice(0, height).map((cells) => cells[cornerWidth]),
    ...lines[height].slice(0, cornerWidth),
  ];
  const hasCategories = height + cornerWidth > 2 && labels.some((label) => TITLED.test(label));
  if (!hasCategories && !labels.some((label) => TUPLE.test(label))) return undefined;
  const annotations = lines
    .slice(1, height)
    .map((values, at) => ({ name: `category ${at + 1}`, values }));
  return {
    name: "a Clustergrammer matrix",
    heading: { height, names, annotations },
    idField: 0,
    describing: range(1, cornerWidth),
    tidied(axis: Axis) {
      const [ids, ...categories] = [...untupled(axis.ids), ...axis.annotations].map(untitled);
      return { ids: ids.values, annotations: categories };
    },
  };
};

/** The names, and then each category that their tuples hold. */
function untupled(ids: readonly string[]): Annotation[] {
  if (!ids.every((id) => TUPLE.test(id))) return [{ name: "", values: ids }];
  const tuples = ids.map((id) => id.split("'").filter((_, at) => at % 2 === 1));
  const parts = tuples[0].map((_, part) => ({
    name: `category ${part}`,
    values: tuples.map((tuple) => tuple[part] ?? ""),
  }));
  // pandas stores the levels of its column names in Parquet the same way, and only all together differ.
  if (distinct(parts[0].values) === ids.length) return parts;
  return [{ name: "", values: tuples.map((tuple) => tuple.join(" ")) }, ...parts];
}

/** A title that all the values share becomes their name. */
function untitled(annotation: Annotation): Annotation {
  const title = TITLED.exec(annotation.values[0])?.[1];
  const prefix = `${title}: `;
  if (!title || !annotation.values.every((value) => value.startsWith(prefix))) return annotation;
  return { name: title, values: annotation.values.map((value) => value.slice(prefix.length)) };
}
