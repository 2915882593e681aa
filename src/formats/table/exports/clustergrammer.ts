import type { Annotation, Axis } from "../../../core/model/dataset";
import { range } from "../../counting";
import type { Recogniser } from "./known-export";

const TITLED = /^([^:]+): (.*)$/s;

/**
 * Clustergrammer's matrix: categories stand below the columns' names and right of the rows', so the
 * corner is a block of blanks. A name or a category carries its title, as in "Tissue: skin".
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
  if (height + cornerWidth < 3 || !labels.some((label) => TITLED.test(label))) return undefined;
  const annotations = lines
    .slice(1, height)
    .map((values, at) => ({ name: `category ${at + 1}`, values }));
  return {
    name: "a Clustergrammer matrix",
    heading: { height, names, annotations },
    idField: 0,
    describing: range(1, cornerWidth),
    tidied: ({ ids, annotations }: Axis) => ({
      ids: untitled({ name: "", values: ids }).values,
      annotations: annotations.map(untitled),
    }),
  };
};

/** A title that all the values share becomes their name. */
function untitled(annotation: Annotation): Annotation {
  const title = TITLED.exec(annotation.values[0])?.[1];
  const prefix = `${title}: `;
  if (!title || !annotation.values.every((value) => value.startsWith(prefix))) return annotation;
  return { name: title, values: annotation.values.map((value) => value.slice(prefix.length)) };
}
